import { preamble } from "./comments.ts";
import { argumentsIn, type Call, callOf, dottedName } from "./expressions.ts";
import type { Syntax } from "./tree.ts";

export type Annotation = Pick<Call, "node" | "name" | "args" | "keywords">;

function annotationsIn(node: Syntax): Annotation[] {
  if (/^(modifiers|attribute_list|attribute_group)$/.test(node.type)) return node.children.flatMap(annotationsIn);
  const [first] = node.children;
  if (!first || !/^(decorator|(marker_)?annotation|attribute)$/.test(node.type)) return [];
  const call = callOf(first);
  const name = call?.name ?? /\w*$/.exec(dottedName(first) ?? first.text)?.[0] ?? "";
  return [{ ...(call ?? argumentsIn(node.children[1])), node, name }];
}

/** The decorators, annotations or attributes on a declaration, each by its last name. */
export function annotationsOf(declaration: Syntax): Annotation[] {
  return [...preamble(declaration), ...declaration.children].flatMap(annotationsIn);
}

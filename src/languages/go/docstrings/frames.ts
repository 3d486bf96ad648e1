import { commentOver, isDirective, located, placeAbove } from "../../../facts/doc-comments/above.ts";
import { failuresOf, nodesIn } from "../../../facts/doc-comments/body.ts";
import type { Frame } from "../../../facts/doc-comments/frame.ts";
import { preamble } from "../../../facts/syntax/comments.ts";
import { isFunction, parametersOf } from "../../../facts/syntax/scope.ts";
import type { Syntax } from "../../../facts/syntax/tree.ts";

const TYPES = ["type_spec", "type_alias"];
const NEW_ERROR = /^(errors\.New|fmt\.Errorf)\(|^(\w+\.)?Err[A-Z]\w*$/;

function thrownBy(statement: Syntax): string | undefined {
  if (statement.text.startsWith("panic(")) return "panic";
  const last = statement.type === "return_statement" ? statement.children[0]?.children.at(-1) : undefined;
  return NEW_ERROR.test(last?.text ?? "") ? "error" : undefined;
}

function frameOf(node: Syntax): Frame | undefined {
  const name = node.field("name");
  if (!name) return undefined;
  const group = TYPES.includes(node.type) ? node.parent : undefined;
  const declaration = group && /^type\s*$/.test(group.textBefore(node)) ? group : node;
  const docOf = (each: Syntax): Frame["comment"] => commentOver(preamble(each).filter((line) => !isDirective(line)));
  const comment = docOf(declaration) ?? (group && docOf(group));
  const place = comment ? undefined : placeAbove(declaration);
  // gofmt parts a doc comment from the directives below it with an empty line.
  if (place && preamble(declaration).length > 0) place.after = `\n${place.indent}//\n`;
  const shared = { ...located(name, declaration), comment, place };
  if (group) return { kind: "type", ...shared, parameters: [], failures: [] };
  const parameters = parametersOf(node).map((each) => ({
    name: each.name.text,
    type: each.declaration.field("type")?.text,
  }));
  const type = node.field("result")?.text;
  const failures = failuresOf(node, parameters, {
    thrownBy,
    declared: /\berror\)?$/.test(type ?? "") ? ["error"] : [],
  });
  return { kind: "function", ...shared, parameters, result: type ? { verb: "returns", type } : undefined, failures };
}

export function goFrames(root: Syntax): Frame[] {
  const nodes = nodesIn(root, ["function_declaration", "method_declaration", ...TYPES], isFunction);
  return nodes.flatMap((node) => frameOf(node) ?? []);
}

import { type CliBuilder, siteOf } from "../../../facts/cli/builder.ts";
import type { Ref } from "../../../facts/cli/drafts.ts";
import { callOf } from "../../../facts/syntax/expressions.ts";
import { bindingOf } from "../../../facts/syntax/scope.ts";
import type { Syntax } from "../../../facts/syntax/tree.ts";

export function withoutPointer(type: Syntax | undefined): Syntax | undefined {
  return type?.type === "pointer_type" ? type.children[0] : type;
}

export function structRef(pointer: Syntax | undefined): Ref | undefined {
  const type = withoutPointer(pointer);
  return type && (type.type === "struct_type" ? siteOf(type) : `=${type.text}`);
}

export function fieldsOf(struct: Syntax): Syntax[] {
  return struct.children[0]?.children ?? [];
}

/** A file's struct types. Other files can then refer to those that have a name. */
export function structsIn(cli: CliBuilder): Syntax[] {
  const structs = cli.root.find(/\bstruct\b/g).filter((node) => node.type === "struct_type");
  for (const struct of structs)
    if (struct.parent?.type === "type_spec") cli.define(struct.parent.field("name")?.text, siteOf(struct));
  return structs;
}

/** The type of a variable, a method's receiver, a literal or `new(T)`. */
export function typeOfValue(node: Syntax | undefined): Syntax | undefined {
  const receiver = node?.closest(({ type }) => type === "method_declaration")?.field("receiver")?.children[0];
  if (node && receiver?.field("name")?.text === node.text) return receiver.field("type");
  const binding = node && bindingOf(node);
  const value = binding?.value ?? node;
  const call = callOf(value);
  return binding?.declaration.field("type") ?? (call?.name === "new" ? call.args[0] : value?.field("type"));
}

import { blockDoc, commentOver, located, placeAbove } from "../../../facts/doc-comments/above.ts";
import { failuresOf, nodesIn } from "../../../facts/doc-comments/body.ts";
import type { Frame } from "../../../facts/doc-comments/frame.ts";
import { preamble } from "../../../facts/syntax/comments.ts";
import { isFunction, parametersOf } from "../../../facts/syntax/scope.ts";
import type { Syntax } from "../../../facts/syntax/tree.ts";

const METHODS = ["method_declaration", "constructor_declaration"];
const TYPES = ["class", "interface", "enum", "record", "annotation_type"].map((kind) => `${kind}_declaration`);
const MARKDOWN_DOC = /^\/\/\/(?!\/)/;

function thrownBy(statement: Syntax): string | undefined {
  const thrown = statement.type === "throw_statement" ? statement.child("object_creation_expression") : undefined;
  return thrown?.field("type")?.text;
}

function frameOf(node: Syntax): Frame | undefined {
  const name = node.field("name");
  if (!name) return undefined;
  const comment = blockDoc(node) ?? commentOver(preamble(node).filter(({ text }) => MARKDOWN_DOC.test(text)));
  const inherits = /@(java\.lang\.)?Override\b/.test(node.child("modifiers")?.text ?? "");
  const place = comment || inherits || node.type === "constructor_declaration" ? undefined : placeAbove(node);
  const parameters = parametersOf(node).map((each) => ({
    name: each.name.text,
    type: each.declaration.field("type")?.text,
  }));
  const generics = node.child("type_parameters")?.children.map((each) => `<${each.child("type_identifier")?.text}>`);
  const accepts = [...(generics ?? []), ...parameters.map((each) => each.name)];
  const shared = { ...located(name, node), comment, place, parameters, accepts };
  if (TYPES.includes(node.type)) return { kind: "type", ...shared, failures: [] };
  const declared = node.child("throws")?.children.map(({ text }) => text);
  const type = node.field("type")?.text;
  const result = type && type !== "void" ? { verb: "returns" as const, type } : undefined;
  return { kind: "function", ...shared, result, failures: failuresOf(node, parameters, { thrownBy, declared }) };
}

export function javaFrames(root: Syntax): Frame[] {
  return nodesIn(root, [...METHODS, ...TYPES], isFunction).flatMap((node) => frameOf(node) ?? []);
}

import { groupBy } from "../../../base/collections.ts";
import { blockDoc, located, placeAbove } from "../../../facts/doc-comments/above.ts";
import { failuresOf, nodesIn, ownNodes } from "../../../facts/doc-comments/body.ts";
import type { Frame, Result } from "../../../facts/doc-comments/frame.ts";
import { unwrap } from "../../../facts/syntax/expressions.ts";
import { isClass, isFunction, parametersOf } from "../../../facts/syntax/scope.ts";
import type { Syntax } from "../../../facts/syntax/tree.ts";

const TYPES = ["class", "abstract_class", "interface", "enum", "type_alias"].map((kind) => `${kind}_declaration`);
const METHODS = ["method_definition", "method_signature", "abstract_method_signature"];
const FUNCTIONS = ["function_declaration", "generator_function_declaration", "function_signature", ...METHODS];
const BINDINGS = [
  "variable_declarator",
  "assignment_expression",
  "public_field_definition",
  "field_definition",
  "pair",
];
const WRAPPER = /^(export_statement|ambient_declaration|(lexical|variable)_declaration|expression_statement)$/;
const NO_RESULT = /^(Promise<(void|never|undefined)>|void|never|undefined|asserts .*)$/;

function thrownBy(statement: Syntax): string | undefined {
  return statement.type === "throw_statement"
    ? statement.child("new_expression")?.field("constructor")?.text
    : undefined;
}

function annotation(node: Syntax, field: string): string | undefined {
  return node.field(field)?.text.replace(/^:\s*/, "");
}

function resultOf(callable: Syntax): Result | undefined {
  const [type, body] = [annotation(callable, "return_type"), callable.field("body")];
  if (ownNodes(body, "yield_expression").length > 0) return { verb: "yields" };
  if (/\bget $/.test(callable.textBefore(callable.field("name") ?? callable)))
    return { verb: "returns", isProperty: true };
  if (type) return NO_RESULT.test(type) ? undefined : { verb: "returns", type };
  const isExpression = body !== undefined && body.type !== "statement_block";
  const returns = isExpression || ownNodes(body, "return_statement").some(({ children }) => children.length > 0);
  return returns ? { verb: "returns" } : undefined;
}

function signatureOf(callable: Syntax): Pick<Frame, "parameters" | "accepts" | "result" | "failures"> {
  const declared = parametersOf(callable);
  const parameters = declared.flatMap(({ name, declaration }) => {
    const bare = name.type === "rest_pattern" ? name.children[0] : name;
    return bare?.type === "identifier" ? [{ name: bare.text, type: annotation(declaration, "type") }] : [];
  });
  // A doc may give any name to a pattern, and to each argument that a rest parameter takes.
  const isOpen = declared.some(({ name }) => name.type !== "identifier") || /\barguments\b/.test(callable.text);
  return {
    parameters,
    accepts: isOpen ? undefined : parameters.map(({ name }) => name),
    result: resultOf(callable),
    failures: failuresOf(callable, parameters, { thrownBy }),
  };
}

/** The statement that a comment goes above. Nothing for one that declares several names. */
function statementOf(declaration: Syntax): Syntax | undefined {
  let node = declaration;
  for (; node.parent && WRAPPER.test(node.parent.type); node = node.parent) {
    if (node.type === "variable_declarator" && node.parent.children.length > 1) return undefined;
  }
  return node;
}

interface Found {
  frame: Frame;
  /** The same for the declarations that share a comment. */
  key: string;
}

function find(node: Syntax): Found | undefined {
  const bound = BINDINGS.includes(node.type) ? (node.field("value") ?? node.field("right")) : node;
  const value = bound && unwrap(bound);
  if (!value || (bound !== node && !isFunction(value) && !isClass(value))) return undefined;
  const target = node.field("left");
  const own = node.field("name") ?? node.field("property") ?? node.field("key");
  const name = target?.text === "module.exports" ? value.field("name") : (own ?? target?.field("property"));
  const statement = statementOf(node);
  if (!name || !statement) return undefined;
  const modifiers = node.textBefore(own ?? node);
  const comment = blockDoc(statement);
  const takesNone = name.text === "constructor" || /\boverride |\bset $/.test(modifiers);
  const place = comment || takesNone ? undefined : placeAbove(statement);
  const shared = { ...located(name, statement), comment, place };
  const isType = isClass(value) || TYPES.includes(node.type);
  const frame: Frame = isType
    ? { kind: "type", ...shared, parameters: [], failures: [] }
    : { kind: "function", ...shared, ...signatureOf(value) };
  return { frame, key: `${statement.parent?.start} ${target?.text ?? /\bstatic /.test(modifiers)} ${name.text}` };
}

/** Overloads and accessor pairs share one comment, which stands on the first and may list the parameters of any. */
function merged([first, ...rest]: Frame[]): Frame[] {
  if (!first) return [];
  const all = [first, ...rest];
  const accepts = all.every((frame) => frame.accepts) ? all.flatMap((frame) => frame.accepts ?? []) : undefined;
  const source = { ...first.source, text: all.map((frame) => frame.source.text).join("\n") };
  const place = all.some(({ comment }) => comment) ? undefined : first.place;
  return [{ ...first, accepts, source, place }, ...rest.map((frame) => ({ ...frame, accepts, place: undefined }))];
}

export function javascriptFrames(root: Syntax): Frame[] {
  const found = nodesIn(root, [...TYPES, ...FUNCTIONS, ...BINDINGS], isFunction).flatMap((node) => find(node) ?? []);
  return [...groupBy(found, ({ key }) => key).values()].flatMap((group) => merged(group.map(({ frame }) => frame)));
}

import type { Syntax } from "./tree.ts";

// The grammars name their nodes differently and rarely alike, so one table serves them all.

const WRAPPER =
  /^(parenthesized_expression|await|(await|as|satisfies|non_null|try|reference)_expression|literal_element|variadic_argument)$/;
const MEMBER_FIELDS = new Map([
  ["member_expression", ["object", "property"]],
  ["attribute", ["object", "attribute"]],
  ["selector_expression", ["operand", "field"]],
  ["field_expression", ["value", "field"]],
  ["scoped_identifier", ["path", "name"]],
  ["scoped_type_identifier", ["path", "name"]],
  ["field_access", ["object", "field"]],
]);
const CALL = /^(call|call_expression|new_expression|method_invocation)$/;
const NAME = /^((?!scoped_)\w*identifier|this|self|crate|super)$/;

/** The expression inside parentheses, casts, `await` and the like. */
export function unwrap(node: Syntax): Syntax {
  const transparent =
    WRAPPER.test(node.type) ||
    (node.type === "expression_list" && node.children.length === 1) ||
    (node.type === "unary_expression" && node.file.text[node.start] === "&");
  const inner = transparent && node.children.find(({ type }) => type !== "mutable_specifier");
  return inner ? unwrap(inner) : node;
}

export function isName(node: Syntax): boolean {
  return NAME.test(node.type);
}

export function memberOf(node: Syntax): { object: Syntax; name: string } | undefined {
  const [object, name] = MEMBER_FIELDS.get(node.type)?.map((field) => node.field(field)) ?? [];
  return object && name ? { object: unwrap(object), name: name.text } : undefined;
}

/** `a.b.c` or `a::b::c` as a dotted name. Nothing for any other expression. */
export function dottedName(node: Syntax | undefined): string | undefined {
  if (!node || isName(node)) return node?.text;
  const member = memberOf(node);
  const object = member && dottedName(member.object);
  return object && `${object}.${member.name}`;
}

export interface Call {
  node: Syntax;
  /** The last name of the function, method or constructor. Empty where the callee is itself a call. */
  name: string;
  receiver?: Syntax;
  callee?: Syntax;
  args: Syntax[];
  /** Python's keyword arguments. */
  keywords: Map<string, Syntax>;
}

export function callOf(wrapped: Syntax | undefined): Call | undefined {
  const node = wrapped && unwrap(wrapped);
  if (!node || !CALL.test(node.type)) return undefined;
  const args: Syntax[] = [];
  const keywords = new Map<string, Syntax>();
  for (const argument of node.field("arguments")?.children ?? []) {
    const value = argument.type === "keyword_argument" ? argument.field("value") : undefined;
    if (value) keywords.set(argument.field("name")?.text ?? "", unwrap(value));
    else if (argument.type !== "dictionary_splat") args.push(unwrap(argument));
  }
  const target = node.field("function") ?? node.field("constructor") ?? node.field("name");
  const callee = target?.type === "generic_function" ? target.field("function") : target && unwrap(target);
  const member = callee && memberOf(callee);
  const name = member?.name ?? (callee && isName(callee) ? callee.text : "");
  return { node, name, receiver: member?.object ?? node.field("object"), callee, args, keywords };
}

/** The calls whose name matches `names`, a regular expression's source, in the order in which the names stand. */
export function callsNamed(scope: Syntax, names: string): Call[] {
  return scope.find(new RegExp(`(?<![\\w$])(?:${names})(?=\\(|<|::<)`, "g")).flatMap((name) => {
    const around = isName(name) ? [name.parent, name.parent?.parent, name.parent?.parent?.parent] : [];
    const call = callOf(around.find((node) => node && CALL.test(node.type)));
    return call?.name === name.text && (call.callee?.end ?? 0) === name.end ? [call] : [];
  });
}

/** The call of a method on this expression's result, if that is what follows it. */
export function chainedCall(node: Syntax): Call | undefined {
  const call = callOf(node.parent?.type === "method_invocation" ? node.parent : node.parent?.parent);
  return call?.receiver === node ? call : undefined;
}

/** A chain such as `a().b().c()`, first call first. */
export function chainOf(node: Syntax | undefined): Call[] {
  const calls: Call[] = [];
  for (let call = callOf(node); call; call = callOf(call.receiver)) calls.push(call);
  return calls.reverse();
}

/** The operator of a binary expression. */
export function operatorOf(node: Syntax): string | undefined {
  if (!/^(binary_expression|binary_operator|boolean_operator)$/.test(node.type)) return undefined;
  const [left] = node.all;
  return left && node.file.text.slice(left.end, left.next?.start).replace(/[\s\\]/g, "");
}

/** The elements of a list, tuple, set or slice literal. */
export function elementsOf(node: Syntax): Syntax[] | undefined {
  if (/^(array|list|tuple|set|array_expression|array_initializer)$/.test(node.type)) return node.children.map(unwrap);
  const isSlice = node.type === "composite_literal" && /slice|array/.test(node.field("type")?.type ?? "");
  return isSlice ? node.field("body")?.children.map(unwrap) : undefined;
}

/** The calls chained to an expression: the whole chain's node, and each method's arguments. */
export function chainFrom(start: Syntax): { last: Syntax; calls: Call[]; settings: Map<string, Syntax[]> } {
  const calls: Call[] = [];
  for (let call = chainedCall(start); call; call = chainedCall(call.node)) calls.push(call);
  return { last: calls.at(-1)?.node ?? start, calls, settings: new Map(calls.map(({ name, args }) => [name, args])) };
}

import type { Value } from "../value.ts";
import { type Call, callOf, dottedName, elementsOf, isName, keyText, operatorOf, unwrap } from "./expressions.ts";
import { isString, numberValue, plainString, stringValue } from "./literals.ts";
import { bindingsOf, definitionOf } from "./scope.ts";
import type { Syntax } from "./tree.ts";

const MAX_ELEMENTS = 200;
const MAX_HOPS = 3;

/** The text that a format in the manner of `printf` gives. */
export function formatted([format, ...args]: Syntax[], read: (inner: Syntax | undefined) => Value): Value {
  const pieces = plainString(format)?.split(/(%[^a-zA-Z%]{0,8}[a-zA-Z%])/);
  if (!pieces) return null;
  const parts = pieces.map((piece, index) => {
    if (index % 2 === 0 || piece === "%%") return piece === "%%" ? "%" : piece;
    const argument = args.shift();
    return /^%[svd]$/.test(piece) ? read(argument) : null;
  });
  return { operator: "join", parts };
}

function callValue({ node, name, callee, receiver, args }: Call, hops: number): Value {
  const { sameArgument, sameReceiver } = node.file.dialect;
  if (args.length === 1 && sameArgument?.test(dottedName(callee) ?? "")) return read(args[0], hops);
  return args.length === 0 && sameReceiver?.test(name) ? read(receiver, hops) : null;
}

function namedValue(node: Syntax, name: string, hops: number): Value {
  const bindings = bindingsOf(node, name.split(".")[0]);
  const [binding] = bindings;
  if (!binding?.scope.parent) return { constant: name };
  return bindings.length === 1 && isName(node) && hops < MAX_HOPS ? read(binding.value, hops + 1) : null;
}

function read(wrapped: Syntax | undefined, hops: number): Value {
  if (!wrapped) return null;
  const node = unwrap(wrapped);
  const each = (nodes: Syntax[]): Value[] => nodes.map((inner) => read(inner, hops));
  const own = node.file.dialect.value?.(node, (inner) => read(inner, hops));
  if (own !== undefined) return own;
  if (isString(node)) return stringValue(node, (inner) => read(inner, hops));
  if (node.type === "concatenated_string") return { operator: "join", parts: each(node.children) };
  if (/^(simple|bare)_symbol$|^bare_string$/.test(node.type)) return node.text.replace(/^:/, "");
  if (/^(true|false|boolean(_literal)?)$/.test(node.type)) return node.text.toLowerCase();
  if (/^(spread_element|list_splat)$/.test(node.type)) return read(node.children[0], hops);
  const elements = elementsOf(node);
  if (elements) return elements.length > (hops > 0 ? MAX_ELEMENTS / 10 : MAX_ELEMENTS) ? null : each(elements);
  const operator = operatorOf(node);
  if (operator) return operator === "+" || operator === "*" ? { operator, parts: each(node.children) } : null;
  const call = callOf(node);
  if (call) return callValue(call, hops);
  const name = dottedName(node);
  return name ? namedValue(node, name, hops) : numberValue(node);
}

/** Nothing for a missing node, so that a setting which is not given stays apart from one which is not known. */
export function valueAt(node: Syntax | undefined): Value | undefined {
  return node && read(node, 0);
}

export function isTrue(node: Syntax | undefined): true | undefined {
  return valueAt(node) === "true" || undefined;
}

/** The members of an object, dictionary or struct literal, by key. */
export function membersOf(node: Syntax | undefined, hops = 0): Map<string, Syntax> {
  const defined = node && definitionOf(node);
  const frozen = callOf(defined)?.name === "freeze" ? callOf(defined)?.args[0] : defined;
  const literal = frozen?.type === "composite_literal" ? frozen.field("body") : frozen;
  const members = new Map<string, Syntax>();
  if (!literal || !/^(object|dictionary|literal_value|hash|array_creation_expression)$/.test(literal.type))
    return members;
  for (const member of literal.children) {
    const [key, value] = member.children.map(unwrap);
    if (member.type === "shorthand_property_identifier") members.set(member.text, member);
    else if (member.type === "method_definition" && key) members.set(key.text, member);
    else if (/^(pair|keyed_element|array_element_initializer)$/.test(member.type) && key && value) {
      const name = isName(key) || key.type.endsWith("_symbol") ? keyText(key) : plainString(key);
      if (name) members.set(name, value);
    } else if (member.type === "spread_element" && hops < MAX_HOPS) {
      for (const [name, inner] of membersOf(key, hops + 1)) members.set(name, inner);
    }
  }
  return members;
}

/** The member under the first of several keys that mean the same. */
export function firstOf(members: Map<string, Syntax>, ...keys: string[]): Syntax | undefined {
  return keys.map((key) => members.get(key)).find(Boolean);
}

import { callOf, elementsOf, isName } from "../../facts/syntax/expressions.ts";
import { bindingsIn, isFunction } from "../../facts/syntax/scope.ts";
import type { Syntax } from "../../facts/syntax/tree.ts";
import { membersOf } from "../../facts/syntax/values.ts";
import type { Row } from "../examples.ts";

/** The elements of an array, or of the nearest variable of that name. */
function listAt(node: Syntax | undefined): Syntax[] {
  if (!node || !isName(node)) return (node && elementsOf(node)) ?? [];
  for (let scope = node.parent; scope; scope = scope.parent) {
    const binding = !scope.parent || isFunction(scope) ? bindingsIn(scope).get(node.text)?.[0] : undefined;
    const value = binding?.declaration.field("value");
    if (binding) return value && !isName(value) ? listAt(value) : [];
  }
  return [];
}

/** What a parameter or a pattern takes from a value, by each way of writing it. */
function bound(pattern: Syntax, value: Syntax | undefined): [string, Syntax][] {
  if (!value) return [];
  if (pattern.field("pattern")) return bound(pattern.children[0] as Syntax, value);
  const [elements, members] = [elementsOf(value) ?? [], [...membersOf(value)]];
  if (pattern.type === "array_pattern") return pattern.children.flatMap((each, at) => bound(each, elements[at]));
  if (pattern.type === "object_pattern")
    return members.filter(([key]) => pattern.children.some(({ text }) => text === key));
  return [
    [pattern.text, value],
    ...members.map(([key, each]): [string, Syntax] => [`${pattern.text}.${key}`, each]),
    ...elements.map((each, at): [string, Syntax] => [`${pattern.text}[${at}]`, each]),
  ];
}

/** The rows of `test.each`, or of a loop around or inside a test. */
export function rowsOf(body: Syntax): Row[] | undefined {
  for (let node = body.parent; node; node = node.parent) {
    const call = isFunction(node) ? callOf(node.parent?.parent) : undefined;
    const each = callOf(call?.callee);
    const isLoop = node.type === "for_in_statement" && /\sof\s/.test(node.textBefore(node.field("right")));
    const patterns = isLoop ? node.fields("left") : (node.field("parameters")?.children ?? node.fields("parameter"));
    if (each?.name === "each")
      return listAt(each.args[0]).map(
        (row) => new Map(patterns.flatMap((pattern, at) => bound(pattern, (elementsOf(row) ?? [row])[at]))),
      );
    const [pattern] = patterns;
    if (pattern && (isLoop || call?.name === "forEach"))
      return listAt(isLoop ? node.field("right") : call?.receiver).map((row) => new Map(bound(pattern, row)));
  }
  return undefined;
}

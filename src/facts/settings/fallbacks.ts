import { callOf, chainedCall, dottedName, operatorOf, unwrap } from "../syntax/expressions.ts";
import { isFunction, resultOf } from "../syntax/scope.ts";
import type { Syntax } from "../syntax/tree.ts";

export const OR: RegExp = /^(\|\||\?\?|or)$/;
export const CONVERSION: RegExp = /^(parseInt|parseFloat|Number|String|int|float)$/;

/** The default that the code around a read supplies: `?? x`, `or x`, `.unwrap_or(x)`, `cmp.Or(…, x)`. */
export function fallbackAfter(read: Syntax): Syntax | undefined {
  const { parent } = read;
  if (!parent) return undefined;
  if (parent.children.length === 1 && unwrap(parent) !== parent) return fallbackAfter(parent);
  if (OR.test(operatorOf(parent) ?? "")) {
    const [left, right] = parent.children;
    const isCondition = /^(if|while)_/.test(
      parent.closest((node) => node.type !== "parenthesized_expression")?.type ?? "",
    );
    return left === read && !isCondition ? right : undefined;
  }
  const next = chainedCall(read);
  const [argument] = next?.args ?? [];
  if (next && /^unwrap_or(_else)?$/.test(next.name))
    return argument && isFunction(argument) ? resultOf(argument) : argument;
  if (next) return /^(ok|trim|strip|as_deref)$/.test(next.name) ? fallbackAfter(next.node) : undefined;
  const outer = callOf(parent.parent);
  if (outer?.args[0] !== read) return undefined;
  if (CONVERSION.test(outer.name)) return fallbackAfter(outer.node);
  return dottedName(outer.callee) === "cmp.Or" && outer.args.length === 2 ? outer.args[1] : undefined;
}

/** Go's `x := os.Getenv(…)`, followed by `if x == "" { x = … }`. */
export function fallbackBelow(read: Syntax): Syntax | undefined {
  const statement = read.file.language === "go" ? read.parent?.parent : undefined;
  const variable = statement?.field("left")?.text;
  const check = statement?.next;
  if (!variable || check?.field("condition")?.text !== `${variable} == ""`) return undefined;
  const block = check.field("consequence");
  const [only, ...more] = (block?.child("statement_list") ?? block)?.children ?? [];
  return more.length === 0 && only?.field("left")?.text === variable ? only.field("right") : undefined;
}

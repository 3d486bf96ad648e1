import { callOf, chainedCall, operatorOf, unwrap } from "../syntax/expressions.ts";
import type { Syntax } from "../syntax/tree.ts";

export const OR: RegExp = /^(\|\||\?\?|or)$/;
export const CONVERSION: RegExp = /^(parseInt|parseFloat|Number|String|int|float)$/;

/** The default that the code around a read supplies, as with `?? x`. */
export function fallbackAfter(read: Syntax): Syntax | undefined {
  const { parent } = read;
  const own = read.file.dialect.environment?.fallback?.(read);
  if (own || !parent) return own;
  if (parent.children.length === 1 && unwrap(parent) !== parent) return fallbackAfter(parent);
  if (OR.test(operatorOf(parent) ?? "")) {
    const [left, right] = parent.children;
    const isCondition = /^(if|while)_/.test(
      parent.closest((node) => node.type !== "parenthesized_expression")?.type ?? "",
    );
    return left === read && !isCondition ? right : undefined;
  }
  const next = chainedCall(read);
  if (next) return read.file.dialect.sameReceiver?.test(next.name) ? fallbackAfter(next.node) : undefined;
  const outer = callOf(parent.parent);
  return outer?.args[0] === read && CONVERSION.test(outer.name) ? fallbackAfter(outer.node) : undefined;
}

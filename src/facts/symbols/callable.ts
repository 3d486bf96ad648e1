import type { SymbolFact } from "../types.ts";

export function isCallable({ type }: Pick<SymbolFact, "type">): boolean {
  return type === "function" || type === "method";
}

import { type Call, callsNamed, isName } from "../syntax/expressions.ts";
import { bindingOf, functionName } from "../syntax/scope.ts";
import type { Syntax } from "../syntax/tree.ts";

export interface Caller extends Call {
  /** What this call passes for a use of one of the function's parameters. */
  argumentFor(use: Syntax | undefined): Syntax | undefined;
}

/** Where a name is a function's parameter, the calls of that function in the same file. */
export function callersPassing(use: Syntax): Caller[] {
  const binding = isName(use) ? bindingOf(use) : undefined;
  const name = binding?.parameter === undefined ? undefined : functionName(binding.scope);
  if (!name || !/^\w+$/.test(name)) return [];
  return callsNamed(use.root, name).map((call) => ({
    ...call,
    argumentFor(other) {
      const parameter = other && bindingOf(other);
      if (parameter?.parameter === undefined || parameter.scope !== binding?.scope) return undefined;
      return call.keywords.get(parameter.name) ?? call.args[parameter.parameter];
    },
  }));
}

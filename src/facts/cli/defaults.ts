import { variableBehind } from "../settings/environment.ts";
import type { Syntax } from "../syntax/tree.ts";
import { valueAt } from "../syntax/values.ts";
import type { FlagDraft } from "./drafts.ts";

/** A default that is read from the environment gives the flag that variable, and the variable's own default. */
export function flagDefault(node: Syntax | undefined): Pick<FlagDraft, "default" | "env"> {
  const variable = node && variableBehind(node);
  return variable ? { default: variable.default, env: variable.name } : { default: valueAt(node) };
}

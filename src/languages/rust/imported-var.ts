import type { EnvDraft } from "../../facts/drafts.ts";
import { envRead } from "../../facts/settings/environment.ts";
import { callsNamed, dottedName } from "../../facts/syntax/expressions.ts";
import type { Syntax } from "../../facts/syntax/tree.ts";
import { valueAt } from "../../facts/syntax/values.ts";

/** The calls of `std::env::var` in a file that imports it by its bare name. */
export function importedVarReads(root: Syntax): EnvDraft[] {
  if (!root.file.mentions(/\benv::(var(_os)?[;,}]|\{[^{}]{0,200}\bvar(_os)?\b)/)) return [];
  return callsNamed(root, "var|var_os")
    .filter(({ name, callee }) => dottedName(callee) === name)
    .flatMap(({ node, args }) => envRead(node, valueAt(args[0])));
}

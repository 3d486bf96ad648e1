import type { EnvDraft } from "../../facts/drafts.ts";
import { envRead } from "../../facts/settings/environment.ts";
import { callsNamed } from "../../facts/syntax/expressions.ts";
import { plainString } from "../../facts/syntax/literals.ts";
import type { Syntax } from "../../facts/syntax/tree.ts";

/** The `config("NAME", default=…)` of python-decouple and of Starlette. */
export function configCalls(root: Syntax): EnvDraft[] {
  if (!root.file.mentions(/^from (decouple|starlette\.config) import /m)) return [];
  return callsNamed(root, "config")
    .filter(({ receiver }) => !receiver)
    .flatMap(({ node, args, keywords }) => {
      // Without a default the call raises, and at the top of a module that is as it loads.
      const isNeeded = args.length === 1 && !keywords.has("default") && !node.closest(({ type }) => type === "block");
      const reads = envRead(node, plainString(args[0]), keywords.get("default"));
      return isNeeded ? reads.map((read) => ({ ...read, required: true })) : reads;
    });
}

import type { FileDraft, ImportDraft } from "../drafts.ts";
import type { Syntax } from "../syntax/tree.ts";
import type { Value } from "../value.ts";
import { CliBuilder, type Framework } from "./builder.ts";
import { helpTextIn } from "./help-text.ts";
import { wire } from "./wiring.ts";

/** A program that prints its own help leaves its flags' help empty. */
function addHandWrittenHelp(builder: CliBuilder): void {
  const bare = builder.draft.flags.filter(({ help }) => help === "");
  if (bare.length === 0) return;
  const { flags, usage } = helpTextIn(builder.root);
  const rowOf = (name: Value): string | undefined =>
    typeof name === "string" ? (flags.get(name) ?? flags.get(`-${name}`) ?? flags.get(`--${name}`))?.help : undefined;
  // Text with a placeholder is filled in when it is printed.
  for (const flag of bare)
    flag.help =
      flag.names
        .map(rowOf)
        .find(Boolean)
        ?.replace(/\s*\([^()]*%[a-z][^()]*\)/, "") ?? "";
  const owners = new Set(bare.map(({ owner }) => owner));
  if (usage?.trim() && owners.size === 1) builder.change(bare[0]?.owner, { usage });
}

export function readCli(
  root: Syntax,
  imports: readonly ImportDraft[],
  known: readonly Framework[] = [],
): Pick<FileDraft, "cli" | "constants"> | undefined {
  const frameworks = known.filter(({ applies }) => applies(root.file.text));
  if (frameworks.length === 0) return undefined;
  const builder = new CliBuilder(root, imports, frameworks);
  for (const framework of frameworks) framework.read(builder);
  addHandWrittenHelp(builder);
  return { cli: wire(builder), constants: builder.constants };
}

import type { FileDraft, ImportDraft } from "../drafts.ts";
import type { Language } from "../syntax/parse.ts";
import type { Syntax } from "../syntax/tree.ts";
import { CliBuilder, type Framework } from "./builder.ts";
import { wire } from "./wiring.ts";

const FRAMEWORKS: Partial<Record<Language, Framework[]>> = {};

export function readCli(
  root: Syntax,
  imports: readonly ImportDraft[],
): Pick<FileDraft, "cli" | "constants"> | undefined {
  const frameworks = FRAMEWORKS[root.file.language]?.filter(({ applies }) => applies(root.file.text)) ?? [];
  if (frameworks.length === 0) return undefined;
  const builder = new CliBuilder(root, imports, frameworks);
  for (const framework of frameworks) framework.read(builder);
  return { cli: wire(builder), constants: builder.constants };
}

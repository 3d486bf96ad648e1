import type { FileDraft, ImportDraft } from "../drafts.ts";
import type { Language } from "../syntax/parse.ts";
import type { Syntax } from "../syntax/tree.ts";
import { CliBuilder, type Framework } from "./builder.ts";
import { argparse } from "./frameworks/argparse.ts";
import { clapBuilder } from "./frameworks/clap-builder.ts";
import { clapDerive } from "./frameworks/clap-derive.ts";
import { click } from "./frameworks/click.ts";
import { cobra } from "./frameworks/cobra.ts";
import { commander } from "./frameworks/commander.ts";
import { goFlag } from "./frameworks/go-flag.ts";
import { kingpin } from "./frameworks/kingpin.ts";
import { optionTables } from "./frameworks/option-tables.ts";
import { typer } from "./frameworks/typer.ts";
import { urfave } from "./frameworks/urfave.ts";
import { yargs } from "./frameworks/yargs.ts";
import { wire } from "./wiring.ts";

const JAVASCRIPT = [commander, yargs, optionTables];
const FRAMEWORKS: Partial<Record<Language, Framework[]>> = {
  javascript: JAVASCRIPT,
  typescript: JAVASCRIPT,
  tsx: JAVASCRIPT,
  python: [argparse, click, typer],
  go: [cobra, goFlag, urfave, kingpin],
  rust: [clapDerive, clapBuilder],
};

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

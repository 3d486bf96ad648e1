import type { Command } from "commander";
import { UserError } from "../../base/errors.ts";
import type { Plan } from "../../base/plan.ts";
import { plural } from "../../base/text.ts";
import type { ModelSettings } from "../../model/open-writer.ts";
import { adapterOption, modelOption } from "../options.ts";
import { print } from "../terminal.ts";

const LANGUAGES = "It writes docstrings in JavaScript, TypeScript, Python, Go, Rust and Java.";

interface DocstringOptions extends ModelSettings {
  dryRun?: boolean;
}

export function addDocstrings(program: Command): void {
  program
    .command("docstrings")
    .description("Add missing docstrings to public functions and classes, and report stale parameters.")
    .argument("[path...]", "files or folders (default: this folder)")
    .option("--dry-run", "show the diff and write nothing")
    .addOption(modelOption())
    .addOption(adapterOption())
    .action(docstrings);
}

async function docstrings(typed: string[], options: DocstringOptions): Promise<void> {
  const { withWorkTree } = await import("../session.ts");
  const { showDiff, showFindings, showSkips } = await import("../show-plan.ts");
  const { folderToOpen, locate } = await import("../source-paths.ts");
  const { docLanguageOf } = await import("../../docstrings/languages.ts");
  const { openProject } = await import("../../jobs/project.ts");
  const { planDocstrings } = await import("../../jobs/docstrings.ts");
  const { writeChanges } = await import("../../repo/write.ts");
  const targets = typed.length > 0 ? typed : ["."];
  await withWorkTree(folderToOpen(targets[0] ?? "."), options, async (snapshot, context) => {
    const project = await openProject(snapshot, context);
    const paths = targets.flatMap((target) => {
      const { path, files } = locate(project.snapshot, target);
      if (files.some(docLanguageOf)) return [path];
      if (files[0] === path) throw new UserError(`docvouch cannot write docstrings for ${target}.`, LANGUAGES);
      context.reporter.notice(`Skipped ${target}: it has no source that docvouch can document. ${LANGUAGES}`);
      return [];
    });
    if (paths.length === 0) return;
    const plan = await planDocstrings({ project, paths }, context);
    showSkips(plan, context.reporter);
    if (plan.skips.some(({ reason }) => reason === "no-model")) {
      context.reporter.notice("Choose a model with --model or DOCVOUCH_MODEL: auto, a .gguf file or a server's URL.");
    }
    showFindings(plan.findings);
    if (options.dryRun) showDiff(plan.files);
    else await writeChanges(snapshot.root, plan.files);
    print(outcomeOf(plan, options));
  });
}

function outcomeOf({ edits, files, skips }: Plan, { dryRun }: DocstringOptions): string {
  if (edits.length === 0) return skips.length > 0 ? "No docstrings were added." : "No docstrings are missing.";
  return `${dryRun ? "Would add" : "Added"} ${plural(edits.length, "docstring")} to ${plural(files.length, "file")}.`;
}

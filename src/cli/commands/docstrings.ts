import { realpath, stat } from "node:fs/promises";
import { dirname, isAbsolute, relative, sep } from "node:path";
import type { Command } from "commander";
import { UserError } from "../../base/errors.ts";
import type { Plan } from "../../base/plan.ts";
import { plural } from "../../base/text.ts";
import type { ModelSettings } from "../../model/open-writer.ts";
import type { Snapshot } from "../../repo/snapshot.ts";
import { adapterOption, modelOption } from "../options.ts";
import { print } from "../terminal.ts";

const LANGUAGES = "JavaScript, TypeScript, Python, Go, Rust and Java";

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
  const { openProject } = await import("../../jobs/project.ts");
  const { planDocstrings } = await import("../../jobs/docstrings.ts");
  const { writeChanges } = await import("../../repo/write.ts");
  const targets = typed.length > 0 ? typed : ["."];
  await withWorkTree(await folderToOpen(targets[0] ?? "."), options, async (snapshot, context) => {
    const project = await openProject(snapshot, context);
    const paths = await Promise.all(targets.map((target) => pathIn(project.snapshot, target)));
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

async function existing(target: string): Promise<string> {
  return realpath(target).catch(() => {
    throw new UserError(`${target} does not exist.`, "Name a file or folder, relative to the current folder.");
  });
}

/** The current folder, unless the target lies outside it and so may belong to another repository. */
async function folderToOpen(target: string): Promise<string> {
  const path = await existing(target);
  if (!leadsOut(relative(await realpath("."), path))) return ".";
  return (await stat(path)).isDirectory() ? path : dirname(path);
}

function leadsOut(path: string): boolean {
  return path.split(sep)[0] === ".." || isAbsolute(path);
}

async function pathIn(snapshot: Snapshot, target: string): Promise<string> {
  const { docLanguageOf } = await import("../../docstrings/languages.ts");
  const { isInside } = await import("../../repo/paths.ts");
  const fromRoot = relative(snapshot.root, await existing(target));
  const path = fromRoot.replaceAll(sep, "/");
  if (leadsOut(fromRoot)) {
    throw new UserError(`${target} is outside ${snapshot.root}.`, "Run docvouch in the repository that holds it.");
  }
  const files = snapshot.files.filter((file) => file === path || isInside(file, path));
  if (files.length === 0 && path !== "") {
    throw new UserError(
      `${target} has none of the project's own files: it is empty, ignored, vendored or generated.`,
      "Name another path, or take it out of .gitignore and the `ignore` setting.",
    );
  }
  if (files[0] === path && !docLanguageOf(path)) {
    throw new UserError(`docvouch cannot write docstrings for ${target}.`, `It writes them for ${LANGUAGES}.`);
  }
  return path;
}

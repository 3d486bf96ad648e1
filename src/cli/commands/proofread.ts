import type { Command } from "commander";
import { plural } from "../../base/text.ts";
import { print, printJson } from "../terminal.ts";

interface ProofreadOptions {
  base?: string;
  write?: boolean;
  json?: boolean;
}

export function addProofread(program: Command): void {
  program
    .command("proofread")
    .description("Suggest spelling and grammar corrections for English docs. Needs no model.")
    .argument("[dir]", "the repository", ".")
    .option("--base <ref>", "read only the lines that are new since this commit")
    .option("--write", "make the corrections")
    .option("--json", "print the corrections as JSON")
    .action(run);
}

async function run(folder: string, options: ProofreadOptions): Promise<void> {
  const { withWorkTree } = await import("../session.ts");
  const { openBase } = await import("../checkout.ts");
  const { showEdits, showSkips } = await import("../show-plan.ts");
  const { assemblePlan } = await import("../../jobs/assemble.ts");
  const { openProject } = await import("../../jobs/project.ts");
  const { proofread } = await import("../../jobs/proofread.ts");
  const { writeChanges } = await import("../../repo/write.ts");
  await withWorkTree(folder, { model: "none" }, async (snapshot, context) => {
    const project = await openProject(snapshot, context);
    const plan = await assemblePlan(
      project,
      await proofread({ project, base: await openBase(snapshot, options.base) }, context),
    );
    const { edits, files, skips } = plan;
    showSkips(plan, context.reporter);
    if (options.write) await writeChanges(snapshot.root, files);
    else if (edits.length > 0) process.exitCode = 1;
    if (options.json) return printJson({ corrections: edits.map(({ fixes }) => fixes), skips });
    showEdits(edits);
    const count = plural(edits.length, "correction");
    print(
      edits.length === 0
        ? "Found nothing to correct."
        : options.write
          ? `Made ${count}.`
          : `${count}. Add --write to make them.`,
    );
  });
}

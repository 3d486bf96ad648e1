import { type Command, Option } from "commander";
import type { Plan } from "../../base/plan.ts";
import { plural } from "../../base/text.ts";
import type { JobContext } from "../../jobs/context.ts";
import type { ModelSettings } from "../../model/open-writer.ts";
import type { Snapshot } from "../../repo/snapshot.ts";
import { adapterOption, modelOption } from "../options.ts";
import { print, printable, printJson } from "../terminal.ts";

interface UpdateOptions extends ModelSettings {
  dryRun?: boolean;
  sections?: string[];
  base?: string;
  pr?: boolean;
  json?: boolean;
}

function commaList(value: string, earlier: string[] = []): string[] {
  return [
    ...earlier,
    ...value
      .toLowerCase()
      .split(/[,\s]+/)
      .filter(Boolean),
  ];
}

export function addUpdate(program: Command): void {
  program
    .command("update")
    .description("Write a missing README, refresh managed sections and fix stale statements.")
    .argument("[dir]", "a folder of the repository", ".")
    .option("--dry-run", "show the diff and write nothing")
    .option("--sections <names>", "built-in sections to add to the README, separated by commas", commaList)
    .option("--base <ref>", "fix only what went stale since this commit")
    .addOption(
      new Option("--pr", "open or update the branch's docs pull request, and leave the work tree alone").conflicts([
        "dryRun",
        "base",
      ]),
    )
    .option("--json", "print the result as JSON")
    .addOption(modelOption())
    .addOption(adapterOption())
    .action(async (folder: string, options: UpdateOptions) => {
      const { withWorkTree } = await import("../session.ts");
      await withWorkTree(folder, options, (snapshot, context) =>
        options.pr ? propose(snapshot, options, context) : update(snapshot, { ...options, folder }, context),
      );
    });
}

async function update(
  snapshot: Snapshot,
  options: UpdateOptions & { folder: string },
  context: JobContext,
): Promise<void> {
  const [{ planUpdate }, { checkedOutLine, openBase, pathFromRoot }, { writeChanges }, show] = await Promise.all([
    import("../../jobs/update.ts"),
    import("../checkout.ts"),
    import("../../repo/write.ts"),
    import("../show-plan.ts"),
  ]);
  const [base, line] = await Promise.all([openBase(snapshot, options.base), checkedOutLine(snapshot)]);
  const folder = pathFromRoot(snapshot, options.folder);
  const plan = await planUpdate({ snapshot, base, line, folder, sections: options.sections }, context);
  if (!options.dryRun) await writeChanges(snapshot.root, plan.files);
  show.showSkips(plan, context.reporter);
  if (options.json) return printJson(show.planAsJson(plan));
  if (options.dryRun) show.showDiff(plan.files);
  else show.showEdits(plan.edits);
  const fixed = new Set(plan.edits.map(({ fixes }) => fixes));
  const left = plan.findings.filter((finding) => !fixed.has(finding));
  show.showFindings(left);
  context.reporter.notice(closingLine(plan, left.length, !!options.dryRun));
}

function closingLine({ files }: Plan, unfixed: number, isDryRun: boolean): string {
  const changed =
    files.length === 0
      ? "Nothing to change."
      : `${isDryRun ? "Would change" : "Changed"} ${plural(files.length, "file")}.`;
  return unfixed > 0 ? `${changed} Left for you to fix: ${plural(unfixed, "finding")}.` : changed;
}

async function propose(snapshot: Snapshot, options: UpdateOptions, context: JobContext): Promise<void> {
  const [{ proposeFromCli }, { showSkips }] = await Promise.all([
    import("../pull-request.ts"),
    import("../show-plan.ts"),
  ]);
  const outcome = await proposeFromCli(snapshot, options, context);
  showSkips(outcome, context.reporter);
  if (options.json) printJson(outcome);
  else print(printable(outcome.message));
}

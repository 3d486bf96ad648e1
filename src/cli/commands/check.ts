import { type Command, Option } from "commander";
import type { Plan } from "../../base/plan.ts";
import { plural } from "../../base/text.ts";
import { print, printJson } from "../terminal.ts";

interface CheckOptions {
  base?: string;
  json?: boolean;
  sarif?: boolean;
}

const FOUND_SOMETHING = 1;

export function addCheck(program: Command): void {
  program
    .command("check")
    .description("Report the lines of the docs that the code has made false. Writes nothing and needs no model.")
    .argument("[dir]", "the repository", ".")
    .option("--base <ref>", "report only what was true at this commit")
    .option("--json", "print the findings as JSON")
    .addOption(new Option("--sarif", "print the findings as SARIF").conflicts("json"))
    .action(check);
}

async function check(folder: string, options: CheckOptions): Promise<void> {
  const { withWorkTree } = await import("../session.ts");
  const { openBase } = await import("../checkout.ts");
  const { openProject } = await import("../../jobs/project.ts");
  const { assertMarkersSound, checkDocs } = await import("../../jobs/drift.ts");
  const { showSkips } = await import("../show-plan.ts");
  const report = await withWorkTree(folder, { model: "none" }, async (snapshot, context) => {
    // The pre-commit hook asks about HEAD, which a repository lacks until its first commit.
    const isFirstCommit = options.base === "HEAD" && snapshot.git && !(await snapshot.git.resolve("HEAD"));
    const base = isFirstCommit ? snapshot : await openBase(snapshot, options.base);
    const project = await openProject(snapshot, context);
    await assertMarkersSound(project);
    const result = await checkDocs(project, base, context);
    showSkips(result, context.reporter);
    return result;
  });
  if (options.json) printJson(report);
  else if (options.sarif) printJson((await import("../sarif.ts")).sarifOf(report));
  else await showReport(report);
  if (report.findings.length > 0) process.exitCode = FOUND_SOMETHING;
}

async function showReport({ findings }: Pick<Plan, "findings">): Promise<void> {
  (await import("../show-plan.ts")).showFindings(findings);
  if (process.env.GITHUB_ACTIONS === "true") (await import("../../jobs/github/annotate.ts")).annotate(findings);
  const fixable = findings.filter(({ replacement }) => replacement !== undefined).length;
  const advice = fixable > 0 ? ` docvouch update fixes ${fixable === findings.length ? "all" : fixable} of them.` : "";
  print(findings.length === 0 ? "Found nothing stale." : `\n${plural(findings.length, "finding")}.${advice}`);
}

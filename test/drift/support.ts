import { assemblePlan } from "../../src/jobs/assemble.ts";
import { proposeDriftFixes } from "../../src/jobs/drift.ts";
import { openProject } from "../../src/jobs/project.ts";
import type { Writer } from "../../src/model/writer.ts";
import { openCommit, openWorkTree } from "../../src/repo/open.ts";
import { testContext } from "../support/context.ts";
import { createRepository, type Files } from "../support/repository.ts";

export const PACKAGE = { "package.json": '{ "name": "tool", "bin": { "tool": "cli.js" } }' };

/** The plan for a work tree, against `base` or else against its history. */
export async function planFor(
  root: string,
  options: { base?: string; writer?: Writer; context?: ReturnType<typeof testContext> } = {},
) {
  const context = options.context ?? testContext(options.writer);
  const snapshot = await openWorkTree(root);
  const project = await openProject(snapshot, context);
  const base = options.base ? await openCommit(snapshot.git, options.base) : undefined;
  const plan = await assemblePlan(project, await proposeDriftFixes(project, base, context));
  return {
    ...plan,
    /** Each finding as `line text` or `line text>replacement`. */
    found: plan.findings.map(({ line, text, replacement }) => `${line} ${text}${replacement ? `>${replacement}` : ""}`),
    fixed: (file = "README.md") => plan.files.find((change) => change.file === file)?.after.toString(),
  };
}

/** The plan for a change from one set of files. A pair replaces text in the file. */
export function afterChange(before: Files, change: Record<string, Files[string] | [string, string]>, writer?: Writer) {
  const repository = createRepository(before);
  for (const [path, content] of Object.entries(change)) {
    repository.write({ [path]: Array.isArray(content) ? repository.read(path).replaceAll(...content) : content });
  }
  return planFor(repository.root, { base: "HEAD", writer });
}

export function lines(...rows: string[]) {
  return `${rows.join("\n")}\n`;
}

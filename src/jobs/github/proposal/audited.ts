import { stringify } from "yaml";
import type { AuditReport } from "../../../audit/report.ts";
import { groupBy } from "../../../base/collections.ts";
import { coverageLine } from "../../../base/coverage.ts";
import type { Finding, Plan } from "../../../base/plan.ts";
import { findConfig } from "../../../config/load.ts";
import { blocks, code, fence } from "../../../markdown/render.ts";
import { assemblePlan } from "../../assemble.ts";
import { auditDocs } from "../../audit.ts";
import { inDocOrder } from "../../drift.ts";
import { openProject } from "../../project.ts";
import { details, fitted, sentence } from "../render.ts";
import type { Branch, Workspace } from "../workspace.ts";

const MAX_SETTINGS_LENGTH = 3000;

/** What was read, what was not, and under which settings. */
function overview({ coverage, unmentioned }: AuditReport, { snapshot, config }: Branch): string {
  const leftOut = coverage.leftOut.map(({ message }) => `- ${sentence(message)}`);
  const missing = [...groupBy(unmentioned, ({ kind }) => kind).values()].flatMap((names) => [
    ...new Set(names.map(({ name }) => code(name))),
  ]);
  const file = findConfig(snapshot);
  return blocks(
    "### What docvouch read",
    sentence(coverageLine(coverage)),
    coverage.checked.length > 0 &&
      details(
        "Docs that were read",
        fitted(
          coverage.checked.map(({ file: doc }) => `- ${code(doc)}`),
          2000,
        ),
      ),
    leftOut.length > 0 && details("Docs that were left out", fitted(leftOut, 2000)),
    missing.length > 0 && details("Commands, flags and settings that no doc mentions", fitted(missing, 2000, ", ")),
    details(
      "Settings in force",
      blocks(
        file ? `They come from ${code(file)}.` : "These are the defaults.",
        fence("yaml", stringify(config).slice(0, MAX_SETTINGS_LENGTH).trimEnd()),
      ),
    ),
  );
}

/** A plan with the audit's findings and sure fixes added, and the audit's overview as Markdown. */
export async function audited(
  plan: Plan,
  base: Branch,
  workspace: Workspace,
): Promise<{ plan: Plan; appendix: string }> {
  const project = await openProject(base.snapshot, workspace, base.config);
  const audit = await auditDocs(project, workspace);
  const created = new Set(plan.files.filter(({ before }) => !before).map(({ file }) => file));
  const isNew = ({ file, line, evidence }: Finding): boolean =>
    !created.has(evidence?.file ?? "") && !plan.findings.some((known) => known.file === file && known.line === line);
  const edits = audit.edits.filter(
    ({ file, start, end, fixes }) =>
      fixes && isNew(fixes) && !plan.edits.some((edit) => edit.file === file && edit.start < end && start < edit.end),
  );
  const findings = inDocOrder([...plan.findings, ...audit.findings.filter(isNew)]);
  return {
    plan: await assemblePlan(project, { ...plan, findings, edits: [...plan.edits, ...edits] }),
    appendix: overview(audit, base),
  };
}

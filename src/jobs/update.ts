import type { Edit, Plan } from "../base/plan.ts";
import type { ReleaseLine } from "../base/release-line.ts";
import { readOrigin } from "../repo/origin.ts";
import type { Snapshot } from "../repo/snapshot.ts";
import { planSections } from "../sections/plan-sections.ts";
import { assemblePlan } from "./assemble.ts";
import type { JobContext } from "./context.ts";
import { proposeDriftFixes } from "./drift.ts";
import { openProject } from "./project.ts";

export interface UpdateRequest {
  snapshot: Snapshot;
  /** Limits stale-statement fixes to what changed since this snapshot. */
  base?: Snapshot;
  /** Built-in sections to add to the README, beside those in the config. */
  sections?: readonly string[];
  /** Set on a release branch. */
  line?: ReleaseLine;
  /** The repository's web address, where the caller knows it better than the clone's remote does. */
  repositoryUrl?: string;
  defaultBranch?: string;
  /** The bot's open proposal. Its sections are reused where their facts still hold, so a rerun needs no model. */
  proposed?: Snapshot;
}

function overlap(a: Edit, b: Edit): boolean {
  return a.file === b.file && a.start < b.end && b.start < a.end;
}

/** The main job: writes and refreshes managed sections, and fixes stale statements in hand-written text. */
export async function planUpdate(request: UpdateRequest, context: JobContext): Promise<Plan> {
  const { snapshot, base, sections = [], line, proposed } = request;
  const project = await openProject(snapshot, context);
  const cloned = await readOrigin(snapshot.git);
  const origin = {
    url: request.repositoryUrl ?? cloned.url,
    defaultBranch: request.defaultBranch ?? cloned.defaultBranch,
  };
  const written = await planSections({ ...project, ...context, origin, line, sections, proposed });
  const drift = await proposeDriftFixes(project, base, context);
  const fixes = drift.edits.filter((fix) => !written.edits.some((edit) => overlap(fix, edit)));
  // A row added to the end of a table goes before a section added after that table.
  const edits = [...fixes, ...written.edits];
  return assemblePlan(project, { findings: drift.findings, edits, skips: [...written.skips, ...drift.skips] });
}

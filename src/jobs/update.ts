import type { Plan } from "../base/plan.ts";
import type { ReleaseLine } from "../base/release-line.ts";
import type { Snapshot } from "../repo/snapshot.ts";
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

export async function planUpdate(request: UpdateRequest, context: JobContext): Promise<Plan> {
  const project = await openProject(request.snapshot, context);
  return assemblePlan(project, await proposeDriftFixes(project, request.base, context));
}

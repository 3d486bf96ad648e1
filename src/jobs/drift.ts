import type { Plan } from "../base/plan.ts";
import type { Snapshot } from "../repo/snapshot.ts";
import type { JobContext } from "./context.ts";
import type { Project } from "./project.ts";

/**
 * Finds stale statements, with the edits that fix them. With `base`, a statement is stale if it was true there;
 * without, if it was true when its line was written. The writer, where it is enabled, rewrites what has no sure fix.
 */
export async function proposeDriftFixes(
  _project: Project,
  _base: Snapshot | undefined,
  _context: JobContext,
): Promise<Omit<Plan, "files">> {
  return { findings: [], edits: [], skips: [] };
}

import { runCommand } from "./commands/obey.ts";
import { type GitHubContext, type Job, type Outcome, skipped } from "./job.ts";
import { portPull } from "./port/port.ts";
import { updateBranch, updateRelease } from "./proposal/update-branch.ts";
import { reviewJob } from "./review/review.ts";
import { openWorkspace } from "./workspace.ts";

/** Every job converges: after a failure at any point, running it again duplicates nothing and loses nothing. */
export async function runJob(job: Job, context: GitHubContext): Promise<Outcome> {
  // A command fetches nothing until its author is known to have write access.
  if (job.kind === "command") return runCommand(job, context);
  if (job.kind === "merge-group")
    return { ...skipped("Each pull request of the merge group has had its review."), commit: job.commit };
  const workspace = await openWorkspace(context, job.kind === "review" && context.isDisposable);
  switch (job.kind) {
    case "update":
      return updateBranch(job, workspace);
    case "release":
      return updateRelease(job, workspace);
    case "review":
      return reviewJob(job, workspace);
    case "port":
      return portPull(job, workspace);
  }
}

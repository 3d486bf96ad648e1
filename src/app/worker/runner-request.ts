import { UserError } from "../../base/errors.ts";
import { TransientError } from "../../github/errors.ts";
import { getPull, isFromFork } from "../../github/pulls.ts";
import { branchForTag } from "../../jobs/github/branches.ts";
import type { ReleaseJob, ReviewJob, UpdateJob } from "../../jobs/github/job.ts";
import { whyNotReviewed } from "../../jobs/github/review/review.ts";
import { keptBranches, type Workspace } from "../../jobs/github/workspace.ts";
import type { RunnerRequest } from "../store/dispatches.ts";

/** The default branch decides, since that is where GitHub looks for the workflow. */
async function runnerWorkflow(workspace: Workspace): Promise<string | undefined> {
  const config = await workspace.defaultConfig().catch((error: unknown) => {
    // Broken settings there need not stop a job on another branch.
    if (error instanceof TransientError || !(error instanceof UserError)) throw error;
  });
  return config?.["runner-workflow"]?.split("/").at(-1);
}

/** What to ask of the runner. Nothing for a job that stays in the App, as all work on a fork's code does. */
export async function runnerRequest(
  job: UpdateJob | ReleaseJob | ReviewJob,
  workspace: Workspace,
): Promise<RunnerRequest | undefined> {
  const workflow = await runnerWorkflow(workspace);
  if (!workflow) return undefined;
  if (job.kind === "review") {
    const pull = await getPull(workspace.github, job.pull);
    if (whyNotReviewed(pull) || isFromFork(pull)) return undefined;
    return { job, workflow, commit: pull.head.sha, inputs: { "pull-request": String(job.pull) } };
  }
  const kept = await keptBranches(workspace);
  const branch = job.kind === "update" ? job.branch : branchForTag(job.tag, [...kept.keys()]);
  const commit = branch && kept.get(branch);
  return commit ? { job: { kind: "update", branch }, workflow, commit, inputs: { branch } } : undefined;
}

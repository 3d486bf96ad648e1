import { UserError } from "../../base/errors.ts";
import { TransientError } from "../../github/errors.ts";
import { branchForTag } from "../../jobs/github/branches.ts";
import type { Job } from "../../jobs/github/job.ts";
import { keptBranches, openBranch, type Workspace } from "../../jobs/github/workspace.ts";
import type { RunnerRequest } from "../store/dispatches.ts";

interface Pull {
  state: string;
  head: { sha: string; repo: { id: number } | null };
}

/** The default branch decides, since that is where GitHub looks for the workflow. */
export async function runnerWorkflow(workspace: Workspace): Promise<string | undefined> {
  const branch = await openBranch(workspace, workspace.defaultBranch).catch((error: unknown) => {
    // Broken settings are the job's to explain.
    if (error instanceof TransientError || !(error instanceof UserError)) throw error;
  });
  return branch?.config["runner-workflow"]?.split("/").at(-1);
}

/** What to ask of the runner. Nothing for a job that stays in the App, as all work on a fork's code does. */
export async function runnerRequest(
  job: Job,
  workflow: string,
  workspace: Workspace,
): Promise<RunnerRequest | undefined> {
  if (job.kind === "review") {
    const route = "GET /repos/{owner}/{repo}/pulls/{pull_number}";
    const { state, head } = await workspace.github.request<Pull>(route, { pull_number: job.pull });
    if (state !== "open" || head.repo?.id !== workspace.repositoryId) return undefined;
    return { job, workflow, commit: head.sha, inputs: { "pull-request": String(job.pull) } };
  }
  if (job.kind !== "update" && job.kind !== "release") return undefined;
  const kept = await keptBranches(workspace);
  const branch = job.kind === "update" ? job.branch : branchForTag(job.tag, [...kept.keys()]);
  const commit = branch && kept.get(branch);
  return commit ? { job: { kind: "update", branch }, workflow, commit, inputs: { branch } } : undefined;
}

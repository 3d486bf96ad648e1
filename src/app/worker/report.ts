import { isRefusal } from "../../github/errors.ts";
import { getPull } from "../../github/pulls.ts";
import { whyNotKept } from "../../jobs/github/branches.ts";
import { failCommand } from "../../jobs/github/commands/obey.ts";
import type { CommandJob, Job, Outcome as JobOutcome } from "../../jobs/github/job.ts";
import { blocks, plain } from "../../markdown/render.ts";
import type { RunResult } from "../store/runs.ts";
import type { Outcome, Work } from "../task.ts";
import type { Visit } from "./visit.ts";

/** Stale docs make a check neutral, so that they block no merge, unless the settings ask for that. */
export async function reportOutcome(
  work: { job: Job; rerun?: boolean },
  done: JobOutcome,
  visit: Visit,
): Promise<RunResult> {
  const { job, rerun } = work;
  const { message, commit, findings, report } = done;
  const outcome = outcomeOf(done);
  const url = done.pullRequest?.url ?? (job.kind === "review" ? `${visit.github.url}/pull/${job.pull}` : undefined);
  if (!commit || job.kind === "command") return { outcome, message, url };
  const conclusion = done.blocks ? "failure" : outcome === "clean" || outcome === "skipped" ? "success" : "neutral";
  const title = message.replace(`: ${url}`, "");
  await visit.publish({
    job,
    commit,
    conclusion,
    title,
    summary: blocks(plain(message), report),
    findings,
    url,
    renew: rerun,
  });
  return { outcome, message, commit, url };
}

function outcomeOf({ status, findings }: JobOutcome): Outcome {
  if (status === "skipped" || status === "answered") return status;
  if (status === "created" || status === "updated" || status === "unchanged") return "proposed";
  return findings.length > 0 ? "findings" : "clean";
}

/** Tells the user where they are looking: under their command, or on the commit that the job was about. */
export async function reportUndone(work: Work, result: RunResult, visit: Visit): Promise<RunResult> {
  const { message } = result;
  const conclusion = result.outcome === "failed" ? "failure" : "neutral";
  if (work.kind === "sync") return result;
  const { job } = work;
  if (job.kind === "command") return failCommand(job, visit.github, message).then(() => result);
  const { store, repository } = visit;
  const dispatch = await store.dispatches.find(repository, job);
  const commit = work.kind === "follow" ? dispatch?.commit : await commitOf(job, visit);
  const summary = `${plain(message)}\n\nThe next push tries again, and so does re-running this check.`;
  const renew = work.kind === "job" && work.rerun;
  if (commit) await visit.publish({ job, commit, conclusion, title: message, summary, renew });
  if (work.kind === "follow" || !dispatch?.sentAt) await store.dispatches.remove(repository, job);
  return { ...result, commit };
}

async function commitOf(job: Exclude<Job, CommandJob>, { github, details }: Visit): Promise<string | undefined> {
  if (job.kind === "merge-group") return job.commit;
  // Every push is a job until the settings have been read, and a feature branch's author is not waiting for one.
  if (job.kind === "update" && whyNotKept(job.branch, { defaultBranch: details.default_branch })) return undefined;
  try {
    if (job.kind === "review" || job.kind === "port") return (await getPull(github, job.pull)).head.sha;
    const ref = `heads/${job.kind === "update" ? job.branch : details.default_branch}`;
    return (await github.request<{ object: { sha: string } }>("GET /repos/{owner}/{repo}/git/ref/{ref}", { ref }))
      .object.sha;
  } catch (error) {
    // The branch is gone, or the repository is empty.
    if (isRefusal(error, 404, 409)) return undefined;
    throw error;
  }
}

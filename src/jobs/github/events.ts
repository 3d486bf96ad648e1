import { isBotBranch } from "./branches.ts";
import type { Job } from "./job.ts";

/** The fields of a webhook or of an Actions event that decide the job. */
export interface EventPayload {
  action?: string;
  ref?: string;
  ref_type?: string;
  deleted?: boolean;
  inputs?: Record<string, unknown> | null;
  changes?: { base?: unknown };
  repository?: { full_name?: string; default_branch?: string };
  release?: { tag_name: string };
  merge_group?: { head_sha: string };
  issue?: { number: number; pull_request?: unknown };
  comment?: { id: number; body?: string; user?: { login: string; type?: string } | null };
  pull_request?: { number: number; merged?: boolean | null; head: { ref: string }; base: { ref: string } };
  workflow_run?: {
    event: string;
    conclusion: string | null;
    head_branch: string | null;
    head_repository?: { full_name?: string } | null;
  };
}

/** The job that an event calls for, or the reason that it calls for none. */
export type Decision = { job: Job; skip?: undefined } | { job?: undefined; skip: string };

const MAX_COMMAND_LENGTH = 1000;

function forBranch(branch: string, requested?: true): Decision {
  if (isBotBranch(branch)) return { skip: `${branch} is docvouch's own branch.` };
  return { job: { kind: "update", branch, ...(requested && { requested }) } };
}

function forRef({ ref = "", deleted }: EventPayload, requested?: true): Decision {
  const [, kind, name = ""] = /^refs\/(heads|tags)\/(.+)$/.exec(ref) ?? [];
  if (kind === "heads") return forBranch(name, requested);
  if (!kind) return { skip: `"${ref}" is neither a branch nor a tag.` };
  return deleted ? { skip: `The tag ${name} was deleted.` } : { job: { kind: "release", tag: name } };
}

/** Actions reports a deleted branch as this event, not as a push. */
function forDeletion({ ref = "", ref_type: type }: EventPayload): Decision {
  return type === "branch" ? forBranch(ref) : { skip: `The tag ${ref} was deleted.` };
}

function forDispatch(payload: EventPayload): Decision {
  const { branch, "pull-request": pull } = payload.inputs ?? {};
  if (pull) {
    if (!/^[1-9]\d{0,9}$/.test(String(pull))) return { skip: `"${pull}" is not the number of a pull request.` };
    return { job: { kind: "review", pull: Number(pull) } };
  }
  return branch ? forBranch(String(branch), true) : forRef(payload, true);
}

function forPullRequest({ action, pull_request: pull, changes, repository }: EventPayload): Decision {
  if (!pull) return { skip: "The event names no pull request." };
  if (action === "closed") {
    if (!pull.merged) return { skip: `#${pull.number} was closed without merging.` };
    if (pull.base.ref !== repository?.default_branch) return { job: { kind: "port", pull: pull.number } };
    return { skip: `#${pull.number} was merged into the default branch, whose push updates the docs.` };
  }

  if (["opened", "reopened", "synchronize", "ready_for_review"].includes(action ?? "") || changes?.base) {
    return { job: { kind: "review", pull: pull.number } };
  }
  return { skip: `The code of #${pull.number} did not change (${action}).` };
}

function forComment({ action, issue, comment }: EventPayload): Decision {
  if (action !== "created" || !issue || !comment?.user) return { skip: "Only a new comment can be a command." };
  if (comment.user.type === "Bot") return { skip: "A bot's comment is never a command." };
  const command = /^\/docvouch(?!\S)(.*)/is.exec(comment.body?.trim().slice(0, MAX_COMMAND_LENGTH) ?? "");
  if (!command) return { skip: "The comment does not start with /docvouch." };
  const place = { issue: issue.number, onPullRequest: Boolean(issue.pull_request), comment: comment.id };
  return { job: { kind: "command", ...place, author: comment.user.login, text: command[1]?.trim() ?? "" } };
}

function forWorkflowRun({ workflow_run: run, repository }: EventPayload): Decision {
  if (run?.conclusion !== "success") return { skip: "The workflow run has not succeeded." };
  // A fork's branch may have the name of one of ours.
  if (run.event.startsWith("pull_request") || run.head_repository?.full_name !== repository?.full_name) {
    return { skip: "The workflow ran for a pull request, not for a branch of this repository." };
  }
  return run.head_branch ? forBranch(run.head_branch) : { skip: "The workflow ran on no branch." };
}

function forRelease({ action, release }: EventPayload): Decision {
  if (action !== "published" || !release) return { skip: `The release was ${action}, not published.` };
  return { job: { kind: "release", tag: release.tag_name } };
}

function forMergeGroup({ action, merge_group: group }: EventPayload): Decision {
  if (action !== "checks_requested" || !group) return { skip: "The merge group asks for no checks." };
  return { job: { kind: "merge-group", commit: group.head_sha } };
}

const EVENTS = new Map<string, (payload: EventPayload) => Decision>([
  ["push", forRef],
  ["delete", forDeletion],
  ["schedule", forRef],
  ["workflow_dispatch", forDispatch],
  ["workflow_run", forWorkflowRun],
  ["pull_request", forPullRequest],
  ["issue_comment", forComment],
  ["release", forRelease],
  ["merge_group", forMergeGroup],
]);

/** Decides from the event alone. What depends on settings, such as which branches are kept, is the job's to say. */
export function jobForEvent(name: string, payload: EventPayload): Decision {
  return EVENTS.get(name)?.(payload) ?? { skip: `docvouch has no job for the ${name} event.` };
}

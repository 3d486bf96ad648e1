import type { Finding, Skip } from "../../base/plan.ts";
import type { GitHub } from "../../github/gateway.ts";
import type { JobContext } from "../context.ts";

/** Keeps the one docs pull request of a branch, and cleans up after a branch that was deleted. */
export interface UpdateJob {
  kind: "update";
  branch: string;
  /** A person named the branch, so it need not be one whose docs are kept. */
  requested?: boolean;
  /** The pull request introduces docvouch. */
  onboarding?: boolean;
  /** Also report what is wrong whatever the history, what was read, and the settings in force. */
  audit?: boolean;
  /** Built-in sections to add. */
  sections?: readonly string[];
}

/** Updates the branch of the release line that a tag belongs to. */
export interface ReleaseJob {
  kind: "release";
  tag: string;
}

export interface ReviewJob {
  kind: "review";
  pull: number;
}

/** Carries out a `/docvouch` comment on an issue or a pull request. */
export interface CommandJob {
  kind: "command";
  issue: number;
  onPullRequest: boolean;
  comment: number;
  author: string;
  /** What follows `/docvouch`. */
  text: string;
}

/** Offers the doc edits of a merged pull request to another branch. */
export interface PortJob {
  kind: "port";
  pull: number;
  /** Set when a person asked. Otherwise only a docs pull request on a release line is ported, to the default branch. */
  to?: string;
}

/** Passes the review check on a merge queue's commit, where a required check that never reports blocks the queue. */
export interface MergeGroupJob {
  kind: "merge-group";
  commit: string;
}

/** Plain JSON. Apart from a merge group, a job names no commit: it reads the current state when it runs, so it may run late, or twice. */
export type Job = UpdateJob | ReleaseJob | ReviewJob | CommandJob | PortJob | MergeGroupJob;

export interface GitHubContext extends JobContext {
  github: GitHub;
  /** This repository's bare clone. It is made if it is missing, and may be deleted between jobs. */
  cloneFolder: string;
  /** The clone serves one job, so a review fetches no history for later ones. */
  isDisposable?: boolean;
}

export interface Outcome {
  /** The first five say what became of the docs pull request. */
  status: "created" | "updated" | "unchanged" | "closed" | "nothing" | "reviewed" | "answered" | "skipped";
  /** One sentence of plain text. */
  message: string;
  /** Markdown of at most 60,000 bytes, for a job summary or a check run. */
  report?: string;
  /** The commit that was examined, which the findings' lines refer to. */
  commit?: string;
  pullRequest?: { number: number; url: string };
  findings: Finding[];
  /** The settings make these findings fail the check. */
  blocks?: boolean;
  skips: Skip[];
}

export function skipped(message: string): Outcome {
  return { status: "skipped", message, findings: [], skips: [] };
}

/** Jobs of one repository with the same key do the same work: run one at a time, and keep one waiting at most. */
export function jobKey(job: Job): string {
  if (job.kind === "update") return `update:${job.branch}`;
  if (job.kind === "release") return `release:${job.tag}`;
  if (job.kind === "merge-group") return `merge-group:${job.commit}`;
  return job.kind === "command" ? `command:${job.comment}` : `${job.kind}:${job.pull}`;
}

import { type Job, jobKey } from "../jobs/github/job.ts";

export interface Repository {
  installation: number;
  id: number;
  /** `owner/name`, as last seen. */
  name: string;
}

export type Work =
  /** `rerun` is set when a person asked, who then expects a new check run even if it says the same. */
  | { kind: "job"; job: Job; rerun?: boolean }
  /** Compares the branch tips with those that jobs were stored for. The first one onboards the repository. */
  | { kind: "sync" }
  /** Looks at the workflow run that was started for `job`: on a timer, or because GitHub said that it has ended. */
  | { kind: "follow"; job: Job; timer?: boolean };

/** What the queue stores. Older versions' tasks may still be waiting, so fields are only ever added. */
export interface Task {
  repository: Repository;
  work: Work;
}

export type Outcome = "proposed" | "findings" | "clean" | "answered" | "finished" | "skipped" | "failed";

/** Tasks with the same key do the same work, so one of them is enough. */
export function keyOf({ repository, work }: Task): string {
  const { job, ...rest } = { job: undefined, ...work };
  const flags = Object.entries({ ...rest, ...job }).filter(([, value]) => value === true);
  const marks = flags.map(([name]) => name).sort();
  return [repository.installation, repository.id, work.kind, ...marks, job && jobKey(job)].join(" ");
}

export function again({ repository, work }: Task): Task {
  return { repository, work: work.kind === "sync" ? work : { kind: "job", job: work.job, rerun: true } };
}

export function describe(work: Work): string {
  if (work.kind === "sync") return "compare branches";
  return work.kind === "follow" ? `${describeJob(work.job)} on a runner` : describeJob(work.job);
}

export function describeJob(job: Job): string {
  if (job.kind === "update") return `update ${job.branch}`;
  if (job.kind === "release") return `release ${job.tag}`;
  if (job.kind === "merge-group") return "merge group";
  return job.kind === "command" ? `command on #${job.issue}` : `${job.kind} #${job.pull}`;
}

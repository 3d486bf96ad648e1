import { uniqueBy } from "../../base/collections.ts";
import { type EventPayload, jobForEvent } from "../../jobs/github/events.ts";
import type { Job } from "../../jobs/github/job.ts";
import { isRunOf } from "../store/dispatches.ts";
import type { Store } from "../store/store.ts";
import { again, keyOf, type Repository, type Task } from "../task.ts";

export interface Listed {
  id: number;
  full_name: string;
}

interface CheckSubject {
  head_sha: string;
  external_id?: string;
}

export interface Payload extends EventPayload {
  after?: string;
  installation?: { id: number; account?: { login?: string } | null };
  repository?: EventPayload["repository"] & Listed;
  repositories?: Listed[];
  repositories_added?: Listed[];
  repositories_removed?: Listed[];
  workflow_run?: EventPayload["workflow_run"] & { id: number; display_title?: string };
  check_run?: CheckSubject;
  check_suite?: CheckSubject;
}

/** The tasks that an event in a repository calls for, and the reason if there are none. */
export async function tasksFor(
  { name, event, repository }: { name: string; event: Payload; repository: Repository },
  store: Store,
): Promise<{ tasks: Task[]; whyNone?: string }> {
  if (name === "workflow_run") {
    return { tasks: await follows(event, repository, store), whyNone: "It ends no run that docvouch started." };
  }
  if (name === "check_run" || name === "check_suite") {
    return { tasks: await reruns(event, repository, store), whyNone: "It asks for no re-run." };
  }
  const { job, skip } = jobForEvent(name, event);
  return { tasks: job ? [{ repository, work: { kind: "job", job } }] : [], whyNone: skip };
}

async function follows({ action, workflow_run: run }: Payload, repository: Repository, store: Store): Promise<Task[]> {
  if (action !== "completed" || run?.event !== "workflow_dispatch") return [];
  const dispatches = (await store.dispatches.of(repository)).filter((dispatch) => isRunOf(dispatch, run));
  return dispatches.map(({ job }) => ({ repository, work: { kind: "follow", job } }));
}

async function reruns(event: Payload, repository: Repository, store: Store): Promise<Task[]> {
  const subject = event.check_run ?? event.check_suite;
  if (event.action !== "rerequested" || !subject) return [];
  const named = jobOfKey(subject.external_id ?? "");
  if (named) return [again({ repository, work: { kind: "job", job: named } })];
  return uniqueBy((await store.runs.onCommit(repository, subject.head_sha)).map(again), keyOf);
}

/** The inverse of `jobKey`, for the jobs that have check runs. */
function jobOfKey(key: string): Job | undefined {
  const [, kind, subject = ""] = /^([\w-]+):(.+)/.exec(key) ?? [];
  if (kind === "update") return { kind, branch: subject };
  if (kind === "release") return { kind, tag: subject };
  if (kind === "merge-group") return { kind, commit: subject };
  return kind === "review" || kind === "port" ? { kind, pull: Number(subject) } : undefined;
}

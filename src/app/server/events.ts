import { uniqueBy } from "../../base/collections.ts";
import { type EventPayload, jobForEvent } from "../../jobs/github/events.ts";
import type { Job } from "../../jobs/github/job.ts";
import type { AppContext } from "../context.ts";
import { admits } from "../settings.ts";
import { isRunOf } from "../store/dispatches.ts";
import type { Store } from "../store/store.ts";
import { again, keyOf, type Repository, type Task } from "../task.ts";

interface Listed {
  id: number;
  full_name: string;
}

interface CheckSubject {
  head_sha: string;
  external_id?: string;
}

interface Payload extends EventPayload {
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

/** Turns each event into stored work. Nothing here calls GitHub, so the answer never waits for it. */
export function handleEvents(app: AppContext): void {
  const { store, client, log } = app;
  client.probot.onAny(async ({ id, name, payload }) => {
    const event = payload as Payload;
    const repeated = await store.deliveries.has(id);
    const ignored = repeated ? "It was delivered before." : await storeWork(name, event, app);
    if (!ignored) await store.deliveries.add(id);
    const fields = { delivery: id, event: name, action: event.action, repository: event.repository?.full_name };
    log.info(fields, ignored ? `Ignored an event. ${ignored}` : "Stored an event's work");
  });
}

/** Returns the reason, if the event calls for nothing. */
async function storeWork(name: string, event: Payload, { store, settings }: AppContext): Promise<string | undefined> {
  const { installation, action } = event;
  if (!installation) return "It names no installation.";
  if (name === "installation" && action === "deleted") return void (await store.forget(installation.id));
  const account = event.repository?.full_name.split("/")[0] ?? installation.account?.login ?? "";
  if (!admits(settings, account)) return `${account} is not in DOCVOUCH_ACCOUNTS.`;
  const inApp = ({ id, full_name }: Listed): Repository => ({ installation: installation.id, id, name: full_name });

  if (name === "installation" || name === "installation_repositories") {
    const removed = event.repositories_removed?.map(({ id }) => id) ?? [];
    if (removed.length > 0) await store.forget(installation.id, removed);
    const added = (action === "suspend" ? [] : (event.repositories_added ?? event.repositories ?? [])).map(inApp);
    await store.repositories.add(added);
    return void (await store.queue.addSyncs(added));
  }
  if (!event.repository) return "It names no repository.";
  const repository = inApp(event.repository);
  if (name === "workflow_run")
    return storeAll(await follows(event, repository, store), store, "It ends no run that docvouch started.");
  if (name === "check_run" || name === "check_suite")
    return storeAll(await reruns(event, repository, store), store, "It asks for no re-run.");

  const { job, skip } = jobForEvent(name, event);
  if (!job) return skip;
  await storeAll([{ repository, work: { kind: "job", job } }], store);
  if (name === "push" && job.kind === "update") {
    await store.repositories.noteTip(repository, job.branch, event.deleted ? undefined : event.after);
  }
  return undefined;
}

async function storeAll(tasks: Task[], store: Store, whyNone?: string): Promise<string | undefined> {
  if (tasks.length === 0) return whyNone;
  await store.repositories.add(tasks.map(({ repository }) => repository));
  for (const task of tasks) await store.queue.add(task);
  return undefined;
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
  const [, kind, subject = ""] = /^(\w+):(.+)/.exec(key) ?? [];
  if (kind === "update") return { kind, branch: subject };
  if (kind === "release") return { kind, tag: subject };
  return kind === "review" || kind === "port" ? { kind, pull: Number(subject) } : undefined;
}

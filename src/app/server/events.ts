import type { AppContext } from "../context.ts";
import { admits } from "../settings.ts";
import type { Store } from "../store/store.ts";
import type { Repository } from "../task.ts";
import { type Listed, type Payload, tasksFor } from "./event-tasks.ts";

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
  const { installation } = event;
  if (!installation) return "It names no installation.";
  const account = event.repository?.full_name.split("/")[0] ?? installation.account?.login ?? "";
  if (name === "installation" && event.action === "deleted") await store.forget(installation.id);
  else if (!admits(settings, account)) return `${account} is not in DOCVOUCH_ACCOUNTS.`;
  else if (name.startsWith("installation")) await changeRepositories(installation.id, event, store);
  else if (event.repository) return storeTasks(name, event, installed(installation.id, event.repository), store);
  else return "It names no repository.";
  return undefined;
}

async function changeRepositories(installation: number, event: Payload, store: Store): Promise<void> {
  const removed = event.repositories_removed?.map(({ id }) => id) ?? [];
  if (removed.length > 0) await store.forget(installation, removed);
  if (event.action === "suspend") return;
  const added = (event.repositories_added ?? event.repositories ?? []).map((one) => installed(installation, one));
  await store.repositories.add(added);
  await store.queue.addSyncs(added);
}

async function storeTasks(
  name: string,
  event: Payload,
  repository: Repository,
  store: Store,
): Promise<string | undefined> {
  const { tasks, whyNone } = await tasksFor({ name, event, repository }, store);
  if (tasks.length === 0) return whyNone;
  await store.repositories.add([repository]);
  for (const task of tasks) await store.queue.add(task);
  const branch = name === "push" && event.ref?.match(/^refs\/heads\/(.+)/)?.[1];
  if (branch) await store.repositories.noteTip(repository, branch, event.deleted ? undefined : event.after);
  return undefined;
}

function installed(installation: number, { id, full_name }: Listed): Repository {
  return { installation, id, name: full_name };
}

import { messageOf, UserError } from "../../base/errors.ts";
import { RateLimitError } from "../../github/errors.ts";
import type { AppContext } from "../context.ts";
import type { Installation, RepositoryDetails } from "../github/app-client.ts";
import { repeat } from "../repeat.ts";
import { admits } from "../settings.ts";
import type { KnownRepository } from "../store/repositories.ts";

/** GitHub's clock is not ours, and it notes a push a little late. */
const CLOCK_MARGIN_MILLISECONDS = 5 * 60 * 1000;

/** GitHub does not send a lost webhook again, so at start and on a timer the App looks for what it has missed. */
export function keepReconciling(app: AppContext): Promise<void> {
  const { settings, store, log, stopping: signal } = app;
  const seconds = settings.reconcileSeconds;
  const secondsAfterError = Math.min(seconds, settings.retrySeconds * 10);
  return repeat({ purpose: "reconcile with GitHub", seconds, secondsAfterError, signal, log }, async () => {
    await store.runs.prune();
    await store.deliveries.prune();
    await reconcile(app);
  });
}

async function reconcile(app: AppContext): Promise<void> {
  const { client, store, settings, log } = app;
  const known = await store.repositories.list();
  const installations = (await client.installations()).filter(({ account }) => admits(settings, account?.login ?? ""));
  // A sync finds out for certain whether a repository is gone. A listing can miss one that moved between its pages.
  const listed = new Set(installations.map(({ id }) => id));
  await store.queue.addSyncs(known.filter(({ installation }) => !listed.has(installation)));
  const problems: string[] = [];
  for (const installation of installations) {
    if (app.stopping.aborted) return;
    const its = known.filter((repository) => repository.installation === installation.id);
    await reconcileInstallation(installation, its, app).catch(async (error: unknown) => {
      if (error instanceof RateLimitError) await store.repositories.pause(installation.id, error.retryAfterSeconds);
      problems.push(`Installation ${installation.id}: ${messageOf(error)}`);
    });
  }
  if (problems.length > 0) throw new UserError(problems.join(" "), "The others were reconciled.");
  log.info({ installations: installations.length }, "Reconciled with GitHub");
}

async function reconcileInstallation(
  { id: installation, suspended_at }: Installation,
  known: KnownRepository[],
  { client, store }: AppContext,
): Promise<void> {
  if (suspended_at) return;
  const waitSeconds = (Number(known[0]?.pausedUntil ?? 0) - Date.now()) / 1000;
  if (waitSeconds > 0) throw new RateLimitError(Math.ceil(waitSeconds));
  const listing = await client.repositories(installation);
  const present = new Set(listing.map(({ id }) => id));
  const syncedAt = new Map(known.map((repository) => [repository.id, repository.syncedAt]));
  const due = listing
    .filter((details) => !details.archived && wasPushedSince(details, syncedAt.get(details.id)))
    .map(({ id, full_name }) => ({ installation, id, name: full_name }));
  await store.repositories.add(due);
  await store.queue.addSyncs([...due, ...known.filter(({ id }) => !present.has(id))]);
}

function wasPushedSince({ pushed_at }: RepositoryDetails, time?: Date | null): boolean {
  return !time || !pushed_at || Date.parse(pushed_at) > time.getTime() - CLOCK_MARGIN_MILLISECONDS;
}

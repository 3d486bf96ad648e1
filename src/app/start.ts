import { existsSync } from "node:fs";
import { mkdir } from "node:fs/promises";
import { messageOf, UserError } from "../base/errors.ts";
import { TransientError } from "../github/errors.ts";
import { adapterPath, type ModelSettings, modelSource } from "../model/settings.ts";
import type { AppContext } from "./context.ts";
import { loadSavedCredentials, readIdentity, readWebhookSecret } from "./credentials.ts";
import { AppClient } from "./github/app-client.ts";
import { type Log, openLog } from "./log.ts";
import { handleEvents } from "./server/events.ts";
import { listen } from "./server/http.ts";
import { createMetrics } from "./server/metrics.ts";
import { operatorRoutes } from "./server/operations.ts";
import { keepReconciling } from "./server/reconcile.ts";
import { register } from "./server/register.ts";
import { webhookRoutes } from "./server/webhooks.ts";
import { readSettings, type Settings } from "./settings.ts";
import type { Role } from "./store/database.ts";
import { openStore } from "./store/store.ts";
import { runWorker } from "./worker/worker.ts";

export interface ServeOptions extends ModelSettings {
  worker: boolean;
  /** The server's public address, if the App is to be created first. */
  register?: string;
  org?: string;
}

type Basics = Pick<AppContext, "settings" | "log" | "stopping">;

export async function serve(options: ServeOptions): Promise<void> {
  const basics = await prepare();
  const { settings, log, stopping } = basics;
  if (options.worker) assertModelFiles(options);
  else needPostgres(settings, "--no-worker leaves the jobs to other processes");
  if (options.org && !options.register) throw new UserError("--org is only for --register.", "Add that, or drop it.");
  if (options.register) {
    await register({ publicUrl: options.register, organization: options.org }, settings, log, stopping);
    if (stopping.aborted) return;
    loadSavedCredentials(settings);
  }
  await withApp(basics, options.worker ? "server and worker" : "server", async (app) => {
    handleEvents(app);
    const metrics = createMetrics(app.store);
    const routes = { ...webhookRoutes(app.client.probot, metrics), ...operatorRoutes(app, metrics) };
    const listener = await listen(routes, settings, log);
    log.info({ url: listener.url }, `Listening on ${listener.url}`);
    await Promise.all([keepReconciling(app), options.worker && runWorker(app, options)]);
    // Last, so that events are still stored while the worker finishes its job.
    await listener.close();
  });
}

export async function work(model: ModelSettings): Promise<void> {
  const basics = await prepare();
  assertModelFiles(model);
  needPostgres(basics.settings, "A worker shares the server's queue");
  await withApp(basics, "worker", (app) => runWorker(app, model));
}

async function prepare(): Promise<Basics> {
  const [settings, log] = [readSettings(), openLog()];
  await mkdir(settings.dataFolder, { recursive: true, mode: 0o700 }).catch((error: unknown) => {
    throw new UserError(`The data folder cannot be made: ${messageOf(error)}.`, "Set DOCVOUCH_DATA to a writable one.");
  });
  loadSavedCredentials(settings);
  return { settings, log, stopping: stopSignal(log) };
}

async function withApp(basics: Basics, role: Role, run: (app: AppContext) => Promise<void>): Promise<void> {
  const { settings, log } = basics;
  const secret = role === "worker" ? undefined : readWebhookSecret();
  const identity = readIdentity();
  const client = new AppClient({ ...identity, secret, log, apiUrl: settings.apiUrl });
  // Wrong credentials stop the start. An outage at GitHub does not, since its webhooks may still arrive.
  await client.login().catch((error: unknown) => {
    if (!(error instanceof TransientError)) throw error;
    log.warn(error.message);
  });
  const store = await openStore(settings, role, log);
  await run({ ...basics, appId: identity.appId, client, store }).finally(store.close);
  log.info("Stopped");
}

// The model is loaded by the first job that needs it, which is too late to hear of a mistyped path.
function assertModelFiles(settings: ModelSettings): void {
  const { kind, model } = modelSource(settings);
  for (const path of [kind === "file" && model, adapterPath(settings)]) {
    if (path && !existsSync(path)) throw new UserError(`There is no file ${path}.`, "Check --model and --adapter.");
  }
}

function needPostgres({ databaseUrl }: Settings, because: string): void {
  if (databaseUrl) return;
  throw new UserError(
    `${because}, and the embedded database serves only one process.`,
    "Set DATABASE_URL to the same PostgreSQL for all of them, or run `docvouch serve` alone.",
  );
}

/** A second signal ends the process at once. Its job is then retried, as after a crash. */
function stopSignal(log: Log): AbortSignal {
  const controller = new AbortController();
  const stop = (signal: string): void => {
    process.off("SIGTERM", stop).off("SIGINT", stop);
    log.info(`Stopping on ${signal}`);
    controller.abort();
  };
  process.on("SIGTERM", stop).on("SIGINT", stop);
  return controller.signal;
}

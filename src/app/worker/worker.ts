import type { ModelSettings } from "../../model/open-writer.ts";
import type { AppContext } from "../context.ts";
import { repeat } from "../repeat.ts";
import type { Claim } from "../store/queue.ts";
import { describe } from "../task.ts";
import { Folders } from "./folders.ts";
import { JobProcess } from "./job-process.ts";
import { Interruption, withLease } from "./lease.ts";
import { failureOf } from "./messages.ts";
import { perform, type WorkerContext } from "./perform.ts";

const POLL_SECONDS = 0.5;
const TIDY_SECONDS = 5;

/** Works through the queue, one task at a time, until the process is asked to stop. */
export async function runWorker(app: AppContext, model: ModelSettings): Promise<void> {
  const { store, settings, log, stopping: signal } = app;
  const worker = { ...app, folders: new Folders(settings.dataFolder), jobProcess: new JobProcess(model, log) };
  const tidy = (): Promise<void> => worker.folders.tidy(() => store.repositories.list(), settings.diskBytes);
  log.info("The worker is ready");
  await Promise.all([
    repeat({ purpose: "tidy the clones", seconds: TIDY_SECONDS, signal, log }, tidy),
    repeat({ purpose: "work on the queue", seconds: POLL_SECONDS, secondsAfterError: 3, signal, log }, async () => {
      const claim = await store.queue.claim(await store.repositories.pausedIds());
      if (claim) await handle(claim, worker);
      return claim !== undefined;
    }),
  ]);
  await worker.jobProcess.stop();
}

async function handle(claim: Claim, worker: WorkerContext): Promise<void> {
  const { task, retryCount } = claim;
  const log = worker.log.child({ repository: task.repository.name, job: describe(task.work), attempt: retryCount + 1 });
  const context = { ...worker, log };
  const startedAt = performance.now();
  const elapsed = (): number => Math.round(performance.now() - startedAt) / 1000;
  log.debug("Started a job");
  try {
    const result = await withLease(claim, context, (signal) => perform(claim, context, signal));
    if (result) {
      const seconds = result.seconds ?? elapsed();
      await worker.store.runs.record(task, { ...result, seconds });
      log.info({ outcome: result.outcome, seconds, url: result.url }, result.message);
    }
    await worker.store.queue.finish(claim);
  } catch (error) {
    await settleFailure(claim, { error, seconds: elapsed() }, context);
  }
}

async function settleFailure(
  claim: Claim,
  attempt: { error: unknown; seconds: number },
  app: AppContext,
): Promise<void> {
  const { error, seconds } = attempt;
  const { store, log } = app;
  const { queue } = store;
  if (error instanceof Interruption) {
    log.warn(error.message);
    return error.held ? queue.putBack(claim) : undefined;
  }
  const { message, permanent, waitSeconds, stack } = failureOf(error);
  log.warn({ stack }, message);
  if (waitSeconds !== undefined) {
    await store.repositories.pause(claim.task.repository.installation, waitSeconds);
    return queue.putBack(claim);
  }
  if (!permanent) return queue.retry(claim, { message, seconds });
  if (!claim.failure) return queue.giveUp(claim, { message, seconds });
  // GitHub will not take the report either, so the status page is the only place left for it.
  await store.runs.record(claim.task, { outcome: "failed", ...claim.failure });
  await queue.finish(claim);
}

import type { AppContext } from "../context.ts";
import type { Claim } from "../store/queue.ts";
import type { RunResult } from "../store/runs.ts";
import { type Machine, runLocally, tooLarge } from "./local-job.ts";
import { reportOutcome, reportUndone } from "./report.ts";
import { dispatchToRunner, followRunner } from "./runner.ts";
import { sync } from "./sync.ts";
import { openVisit } from "./visit.ts";

/** By then the clone or the index may be what is wrong. */
const FAILURES_BEFORE_NEW_CLONE = 3;

export interface WorkerContext extends AppContext, Machine {}

/** Does a task's work. The result is absent where there is nothing to put on record. */
export async function perform(
  claim: Claim,
  worker: WorkerContext,
  signal: AbortSignal,
): Promise<RunResult | undefined> {
  const { repository, work } = claim.task;
  const visit = await openVisit(worker, repository, signal);
  if (!visit) {
    await worker.store.forget(repository.installation, [repository.id]);
    worker.log.info("The App no longer serves the repository, so its data is deleted");
    return undefined;
  }
  if (claim.failure) return reportUndone(work, { outcome: "failed", ...claim.failure }, visit);
  if (visit.details.archived) {
    return work.kind === "job" ? { outcome: "skipped", message: "The repository is archived." } : undefined;
  }
  if (work.kind === "sync") return sync(visit).then(() => undefined);
  if (work.kind === "follow") return followRunner(work.job, visit);
  const bytes = visit.details.size * 1024;
  if (bytes > worker.settings.maxRepositoryBytes) {
    return reportUndone(work, { outcome: "skipped", message: tooLarge(bytes, worker.settings).message }, visit);
  }
  if (claim.retryCount === FAILURES_BEFORE_NEW_CLONE) await worker.folders.discard(repository);
  const answer = await runLocally(work.job, visit, worker);
  if (!answer.runner) return reportOutcome(work, answer.outcome, visit);
  await dispatchToRunner(answer.runner, visit);
  return undefined;
}

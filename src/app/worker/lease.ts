import type { AppContext } from "../context.ts";
import { type Claim, HEARTBEAT_SECONDS } from "../store/queue.ts";
import { JobError } from "./messages.ts";

const BEATS_PER_HEARTBEAT = 5;
/** How long a job may go on after the worker was asked to stop. */
const GRACE_SECONDS = 20;

/** The task was stopped through no fault of its own. */
export class Interruption extends Error {
  /** Whether it is still this worker's, to hand back. */
  readonly held: boolean;

  constructor(message: string, options: { held: boolean }) {
    super(message);
    this.held = options.held;
  }
}

/** Keeps a claim alive while `work` runs, and fires its signal when the claim is lost or its time is up. */
export async function withLease<Result>(
  claim: Claim,
  { store, settings, stopping, log }: AppContext,
  work: (signal: AbortSignal) => Promise<Result>,
): Promise<Result> {
  const lease = new AbortController();
  const after = (seconds: number, reason: Error): NodeJS.Timeout =>
    setTimeout(() => lease.abort(reason), seconds * 1000);
  const lost = new Interruption("The job was deleted, or this worker lost touch with the queue", { held: false });
  // The job must have stopped by the time that the queue gives it to another worker.
  const silence = after(HEARTBEAT_SECONDS, lost);
  const beat = (): Promise<unknown> =>
    store.queue.renew(claim).then(
      (held) => (held ? silence.refresh() : lease.abort(lost)),
      (err) => log.warn({ err }, "Could not renew the claim on a job"),
    );
  const overdue = new JobError({
    message: `The job was stopped after ${settings.jobSeconds} seconds, the limit that DOCVOUCH_JOB_SECONDS sets.`,
  });
  const timers = [
    silence,
    setInterval(beat, (HEARTBEAT_SECONDS / BEATS_PER_HEARTBEAT) * 1000),
    after(settings.jobSeconds, overdue),
  ];
  const windDown = (): void => {
    timers.push(after(GRACE_SECONDS, new Interruption("The worker is stopping, so its job goes back", { held: true })));
  };
  if (stopping.aborted) windDown();
  stopping.addEventListener("abort", windDown);
  try {
    return await work(lease.signal);
  } finally {
    stopping.removeEventListener("abort", windDown);
    for (const timer of timers) clearTimeout(timer);
  }
}

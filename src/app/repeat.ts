import { setTimeout as sleep } from "node:timers/promises";
import { RateLimitError } from "../github/errors.ts";
import type { Log } from "./log.ts";

interface Repetition {
  /** What the step does, as in "Could not …". */
  purpose: string;
  seconds: number;
  /** The wait after a step that threw. `seconds` unless set. */
  secondsAfterError?: number;
  signal: AbortSignal;
  log: Log;
}

/** Runs `step` now and after each pause, until `signal` fires. A step that returns true runs again at once. */
export async function repeat(repetition: Repetition, step: () => Promise<unknown>): Promise<void> {
  const { purpose, seconds, secondsAfterError = seconds, signal, log } = repetition;
  while (!signal.aborted) {
    const pause = await step().then(
      (again) => (again === true ? 0 : seconds),
      (err: unknown) => {
        if (!signal.aborted) log.error({ err }, `Could not ${purpose}`);
        return Math.max(secondsAfterError, err instanceof RateLimitError ? err.retryAfterSeconds : 0);
      },
    );
    if (pause > 0) await sleep(pause * 1000, undefined, { signal }).catch(() => {});
  }
}

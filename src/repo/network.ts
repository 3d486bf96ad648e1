import { setTimeout as sleep } from "node:timers/promises";
import { messageOf } from "../base/errors.ts";

const ATTEMPTS = 4;
const FIRST_PAUSE_MS = 250;
const LONGEST_PAUSE_MS = 60_000;
const PASSING_STATUSES = new Set([408, 429, 500, 502, 503, 504]);

export function isOffline(): boolean {
  return !/^(0|false|)$/i.test(process.env.DOCVOUCH_OFFLINE?.trim() ?? "");
}

/** Hugging Face, or the operator's mirror of it. */
export function hubUrl(): string {
  return (process.env.HF_ENDPOINT || "https://huggingface.co").replace(/\/$/, "");
}

/** `fetch` says only "fetch failed", and keeps the reason in the cause. */
export function networkReason(error: unknown): string {
  return messageOf((error as Error | undefined)?.cause ?? "") || messageOf(error);
}

/** A failure that may pass, so that the request is worth making again. */
export class PassingError extends Error {
  override readonly name: string = "PassingError";
  readonly pauseMs: number;

  constructor(message: string, pauseMs = 0) {
    super(message);
    this.pauseMs = pauseMs;
  }
}

/** Like `fetch`, but a lost connection or a busy server is a `PassingError`. */
export async function request(url: string | URL, init: RequestInit): Promise<Response> {
  const response = await fetch(url, init).catch((error: unknown) => {
    throw new PassingError(networkReason(error));
  });
  if (!PASSING_STATUSES.has(response.status)) return response;
  await response.body?.cancel();
  throw new PassingError(`it answered ${response.status}`, Number(response.headers.get("retry-after")) * 1000 || 0);
}

/** Repeats `attempt` after each `PassingError`, a few times, with growing pauses. */
export async function withRetries<Result>(signal: AbortSignal, attempt: () => Promise<Result>): Promise<Result> {
  for (let failures = 0; ; failures++) {
    try {
      return await attempt();
    } catch (error) {
      signal.throwIfAborted();
      if (!(error instanceof PassingError) || failures + 1 >= ATTEMPTS || error.pauseMs > LONGEST_PAUSE_MS) throw error;
      await sleep(error.pauseMs || FIRST_PAUSE_MS * 3 ** failures, undefined, { signal });
    }
  }
}

import { messageOf, UserError } from "../../base/errors.ts";
import { redact } from "../../base/secrets.ts";
import { isRefusal, RateLimitError, TransientError } from "../../github/errors.ts";
import type { Job, Outcome } from "../../jobs/github/job.ts";
import type { RunnerRequest } from "../store/dispatches.ts";
import type { Workplace } from "./folders.ts";

const MAX_MESSAGE_LENGTH = 2000;

export interface Assignment extends Workplace {
  job: Job;
  github: { repository: string; apiUrl: string; serverUrl: string; login: string };
  /** After this long, the job leaves out its remaining prose. */
  proseSeconds: number;
}

export type Answer = { outcome: Outcome; runner?: undefined } | { runner: RunnerRequest };

export type TokenReply = { token: string } | { failure: Failure };

export type ToChild = { assignment: Assignment } | TokenReply;

export type FromChild =
  | { answer: Answer }
  | { failure: Failure }
  | { wantsToken: { fresh: boolean } }
  | { level: "debug" | "info"; log: string };

/** An error, as far as the queue cares. It is data, since a class does not survive the way between processes. */
export interface Failure {
  message: string;
  /** Only a change by the user or the operator can help, so trying again is of no use. */
  permanent?: boolean;
  /** Set for a rate limit. */
  waitSeconds?: number;
  /** Set for what may be a bug. */
  stack?: string;
}

export class JobError extends Error {
  readonly failure: Failure;

  constructor(failure: Failure) {
    super(failure.message);
    this.failure = failure;
  }
}

export function failureOf(error: unknown): Failure {
  if (error instanceof JobError) return error.failure;
  // Their remedy is to run the job again, which is the queue's part.
  if (error instanceof RateLimitError) return { message: error.problem, waitSeconds: error.retryAfterSeconds };
  if (error instanceof TransientError) return { message: error.problem };
  const message = redact(messageOf(error)).slice(0, MAX_MESSAGE_LENGTH);
  if (!(error instanceof UserError)) return { message, stack: (error as Error)?.stack };
  // The next attempt has a new token.
  return { message, permanent: !isRefusal(error, 401) };
}

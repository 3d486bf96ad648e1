import { messageOf, UserError } from "../base/errors.ts";
import { redact } from "../base/secrets.ts";

/** GitHub understood a request and refused it, so sending it again is of no use. */
export class RefusedError extends UserError {
  override readonly name: string = "RefusedError";
  readonly status: number;
  /** GitHub's own words. */
  readonly reason: string;

  constructor(request: string, status: number, reason: string) {
    super(`GitHub refused ${request} (${status}: ${reason}).`, remedyFor(request, status));
    this.status = status;
    this.reason = reason;
  }
}

/** The network, GitHub or a concurrent push got in the way. Jobs converge, so the remedy is to run the job again. */
export class TransientError extends UserError {
  override readonly name: string = "TransientError";
  /** The message without its remedy. */
  readonly problem: string;

  constructor(cause: string, remedy = "Run it again.") {
    super(redact(cause), remedy);
    this.problem = redact(cause);
  }
}

export class RateLimitError extends TransientError {
  override readonly name: string = "RateLimitError";
  readonly retryAfterSeconds: number;

  constructor(retryAfterSeconds: number) {
    super("GitHub's rate limit was reached.", `Run it again in ${retryAfterSeconds} seconds.`);
    this.retryAfterSeconds = retryAfterSeconds;
  }
}

/** Whether a failure is the user's to put right, so that another try is of no use. */
export function isLasting(error: unknown): error is UserError {
  return error instanceof UserError && !(error instanceof TransientError);
}

/** Whether GitHub refused with one of these statuses. */
export function isRefusal(error: unknown, ...statuses: number[]): error is RefusedError {
  return error instanceof RefusedError && statuses.includes(error.status);
}

const PERMISSIONS: readonly [RegExp, string][] = [
  [/\/actions\//, "actions"],
  [/\/check-runs/, "checks"],
  [/\/pulls/, "pull-requests"],
  [/\/issues/, "pull-requests (or, on an issue, issues)"],
];

function remedyFor(request: string, status: number): string {
  if (status === 401) return "The token is wrong or has expired: give a new one.";
  if (status !== 403 && status !== 404) return "Put right what it names, then run again.";
  const permission = PERMISSIONS.find(([path]) => path.test(request))?.[1] ?? "contents";
  const access = request.startsWith("GET ") ? "read" : "write";
  return `Check that it exists, and that the token has ${access} permission for ${permission} in this repository.`;
}

interface FailedResponse {
  status: number;
  headers: Record<string, string | undefined>;
  data?: { message?: string; errors?: (string | { message?: string; field?: string; code?: string })[] };
}

const DEFAULT_WAIT_SECONDS = 60;

function secondsToWait({ status, headers }: FailedResponse, reason: string): number | undefined {
  if (status !== 403 && status !== 429) return undefined;
  if (headers["retry-after"]) return Number(headers["retry-after"]) || DEFAULT_WAIT_SECONDS;
  if (headers["x-ratelimit-remaining"] === "0") {
    return Math.max(1, Math.ceil(Number(headers["x-ratelimit-reset"]) - Date.now() / 1000)) || DEFAULT_WAIT_SECONDS;
  }
  return status === 429 || /rate limit|abuse/i.test(reason) ? DEFAULT_WAIT_SECONDS : undefined;
}

function reasonOf({ data }: FailedResponse): string {
  const details = (Array.isArray(data?.errors) ? data.errors : []).map((detail) =>
    typeof detail === "string" ? detail : (detail.message ?? `${detail.field} is ${detail.code}`),
  );
  return redact([data?.message, ...details].filter(Boolean).join(": ")) || "no reason given";
}

/** Turns Octokit's error, which holds the request and its headers, into one of ours, which holds neither. */
export function translateError(request: string, error: unknown): UserError {
  const { response } = error as { response?: FailedResponse };
  if (!response) return new TransientError(`GitHub did not answer ${request} (${messageOf(error)}).`);
  const reason = reasonOf(response);
  const wait = secondsToWait(response, reason);
  if (wait !== undefined) return new RateLimitError(wait);
  // Something that was just created can take a moment to be known everywhere.
  if (response.status >= 500 || /Could not resolve to a node|submitted too quickly/.test(reason)) {
    return new TransientError(`GitHub failed at ${request} (${response.status}: ${reason}).`);
  }
  return new RefusedError(request, response.status, reason);
}

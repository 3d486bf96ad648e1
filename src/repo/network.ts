import { setTimeout as sleep } from "node:timers/promises";
import { messageOf } from "../base/errors.ts";

const ATTEMPTS = 4;
const FIRST_PAUSE_MS = 250;
/** The hub counts requests in windows of five minutes. */
const LONGEST_PAUSE_MS = 300_000;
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

/** How long a busy server asks to be left alone. The hub gives it as `RateLimit: "api";r=0;t=SECONDS`. */
function pauseAskedBy({ headers }: Response): number {
  const spent = (headers.get("ratelimit") ?? "").split(",").filter((limit) => !/;\s*r=[1-9]/.test(limit));
  const seconds = [headers.get("retry-after"), ...spent.map((limit) => /;\s*t=(\d+)/.exec(limit)?.[1])];
  return Math.max(...seconds.map((each) => Number(each) || 0)) * 1000;
}

/** Like `fetch`, but a lost connection or a busy server is a `PassingError`. */
export async function request(url: string | URL, init: RequestInit, send = fetch): Promise<Response> {
  const response = await send(url, init).catch((error: unknown) => {
    throw new PassingError(networkReason(error));
  });
  if (!PASSING_STATUSES.has(response.status)) return response;
  await response.body?.cancel();
  const pause = pauseAskedBy(response);
  throw new PassingError(
    `it answered ${response.status}${pause ? ` and asked for a pause of ${pause / 1000} s` : ""}`,
    pause,
  );
}

/** A request through the proxy that the environment names. Only downloads use it: prompts never go to a proxy. */
export async function proxiedRequest(url: string, init: RequestInit): Promise<Response> {
  const { https_proxy, HTTPS_PROXY, http_proxy, HTTP_PROXY } = process.env;
  if (!(https_proxy || HTTPS_PROXY || http_proxy || HTTP_PROXY)) return request(url, init);
  const undici = await import("undici");
  const dispatcher = new undici.EnvHttpProxyAgent({ pipelining: 0 });
  return request(url, { ...init, dispatcher } as RequestInit, undici.fetch as typeof fetch);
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

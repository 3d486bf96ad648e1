import { messageOf, UserError } from "../../base/errors.ts";
import { redact, rememberSecret } from "../../base/secrets.ts";
import { oneLine } from "../../base/text.ts";
import { networkReason, PassingError, request, withRetries } from "../../repo/network.ts";
import { PromptTooLongError } from "../engine.ts";

const MAX_REPLY_CHARACTERS = 16 * 1024 * 1024;
const CONTEXT_OVERFLOW = /context[ _](size|length|window)|too many tokens|prompt is too long/i;

/** The server understood the request and would not do it. */
export class RefusalError extends UserError {
  override readonly name: string = "RefusalError";
}

function authorization({ username, password }: URL): string | undefined {
  const key = process.env.DOCVOUCH_API_KEY?.trim();
  if (key) rememberSecret(key);
  if (username) return `Basic ${Buffer.from(decodeURIComponent(`${username}:${password}`)).toString("base64")}`;
  return key && `Bearer ${key}`;
}

/** The JSON values of a response, whether it is a stream of events or one document. */
async function* valuesOf(response: Response): AsyncGenerator<unknown> {
  const isStream = response.headers.get("content-type")?.includes("event-stream");
  let pending = "";
  let length = 0;
  for await (const text of response.body?.pipeThrough(new TextDecoderStream()) ?? []) {
    length += text.length;
    if (length > MAX_REPLY_CHARACTERS) throw new SyntaxError("the reply does not end");
    pending += text;
    if (!isStream || !text.includes("\n")) continue;
    const lines = pending.split("\n");
    pending = lines.pop() ?? "";
    for (const line of lines) if (/^data: ?\{/.test(line)) yield JSON.parse(line.slice("data:".length));
  }
  if (!isStream) yield JSON.parse(pending);
}

/** Talks to an OpenAI-compatible server. */
export class ServerClient {
  /** Without credentials, so that it can be shown. */
  readonly address: string;
  /** The model that the URL's fragment names. */
  readonly wantedModel: string;
  readonly #headers: Record<string, string>;

  constructor(text: string) {
    if (!URL.canParse(text)) throw new UserError(`"${redact(text)}" is not a URL.`, "Write http://HOST:PORT/v1.");
    const url = new URL(text);
    const path = url.pathname.replace(/(\/chat\/completions)?\/?$/, "");
    const credentials = authorization(url);
    this.address = `${url.origin}${path || "/v1"}`;
    this.wantedModel = decodeURIComponent(url.hash.slice(1));
    this.#headers = { "content-type": "application/json", ...(credentials && { authorization: credentials }) };
  }

  /** Sends a request, and hands the reply's values to `read`, from the start again after a failure that may pass. */
  async call<Value, Result>(
    { path, body, signal }: { path: string; body?: object; signal: AbortSignal },
    read: (values: AsyncIterable<Value>) => Promise<Result>,
  ): Promise<Result> {
    // A redirect could take the repository's code to a host that the operator did not name.
    const init = { method: body ? "POST" : "GET", body: JSON.stringify(body), redirect: "error", signal } as const;
    const attempt = async (): Promise<Result> => {
      const response = await request(`${this.address}/${path}`, { ...init, headers: this.#headers });
      if (!response.ok) throw await this.#refusal(response);
      return read(valuesOf(response) as AsyncIterable<Value>).catch((error: unknown) => {
        throw error instanceof TypeError ? new PassingError(networkReason(error)) : error;
      });
    };
    return withRetries(signal, attempt).catch((cause: unknown) => {
      if (signal.aborted || cause instanceof UserError || cause instanceof PromptTooLongError) throw cause;
      const reason =
        cause instanceof SyntaxError ? "its reply is not that of an OpenAI-compatible API" : messageOf(cause);
      throw new UserError(`The model server at ${this.address} failed: ${reason}.`, "Check the URL and its log.", {
        cause,
      });
    });
  }

  async #refusal(response: Response): Promise<Error> {
    const { status } = response;
    const detail = redact(oneLine(await response.text().catch(() => ""))).slice(0, 300);
    if (CONTEXT_OVERFLOW.test(detail)) return new PromptTooLongError();
    const cause = `The model server at ${this.address} answered ${status}${detail && `: ${detail}`}.`;
    if (status === 401 || status === 403) return new UserError(cause, "Set DOCVOUCH_API_KEY to its key.");
    return new RefusalError(cause, "Check the URL, which mostly ends in /v1, and the model's name after its #.");
  }
}

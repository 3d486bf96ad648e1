import { UserError } from "../../base/errors.ts";
import { listed } from "../../base/text.ts";
import type { Engine, LoadOptions } from "../engine.ts";
import { literal } from "../guide/grammar.ts";
import { timeoutSeconds, timeoutSignal } from "../settings.ts";
import { RefusalError, ServerClient } from "./client.ts";
import { DIALECTS } from "./dialects.ts";
import { type Connection, ServerLane } from "./lane.ts";

/** A server with one slot queues the rest, and the wait counts against their deadlines. */
const SERVER_LANES = 2;
const LISTING_TIMEOUT_SECONDS = 30;
/** No model answers a greeting with this unless a grammar makes it. Its hyphen is escaped, just before a hex digit. */
const PROBE_WORD = "quartz-c";

/** A server that hangs before the first prose is broken, not slow. */
async function inTime<Result>(
  { client, seconds, signal }: { client: ServerClient; seconds: number; signal: AbortSignal },
  run: (signal: AbortSignal) => Promise<Result>,
): Promise<Result> {
  const timeout = timeoutSignal(seconds);
  return run(AbortSignal.any([signal, timeout])).catch((error: unknown) => {
    if (!timeout.aborted) throw error;
    throw new UserError(
      `The model server at ${client.address} did not answer within ${seconds} s.`,
      "Check that it is up, or raise DOCVOUCH_TIMEOUT.",
    );
  });
}

/** The model that the URL names, or the only one that the server has. */
export async function servedModel(client: ServerClient, signal: AbortSignal): Promise<string> {
  const seconds = Math.min(LISTING_TIMEOUT_SECONDS, timeoutSeconds());
  const names = await inTime({ client, seconds, signal }, (signal) =>
    client.call<{ data?: { id: string }[] } | null, string[]>({ path: "models", signal }, async (values) => {
      for await (const value of values) if (Array.isArray(value?.data)) return value.data.map(({ id }) => id);
      return [];
    }),
  ).catch((error: unknown) => {
    if (!(error instanceof RefusalError && client.wantedModel)) throw error;
    return [];
  });
  const model = client.wantedModel || (names.length === 1 && names[0]);
  if (model) return model;
  throw new UserError(
    `The model server at ${client.address} has ${names.length > 0 ? listed(names.slice(0, 10)) : "no model"}.`,
    `Name the model after a #, as in ${client.address}#${names[0] ?? "MODEL"}.`,
  );
}

/** Servers ignore the fields that they do not know, so only their behaviour tells what they support. */
async function findDialect(
  server: Omit<Connection, "dialect" | "continues">,
  signal: AbortSignal,
): Promise<Connection> {
  const messages = [{ role: "user", content: "Hello." }] as const;
  const probe = { messages, prefill: "", grammar: literal(PROBE_WORD), maxTokens: PROBE_WORD.length + 2, signal };
  let refusal: unknown;
  for (const dialect of DIALECTS) {
    try {
      const reply = await new ServerLane({ ...server, dialect, continues: true }).complete(probe);
      if (!dialect.grammar || reply.trim() === PROBE_WORD) return { ...server, dialect, continues: true };
    } catch (error) {
      if (!(error instanceof RefusalError)) throw error;
      refusal = error;
    }
  }
  throw refusal;
}

/** Some chat templates close a reply that has been started, and the model then starts another. */
async function continuesReplies(connection: Connection, signal: AbortSignal): Promise<boolean> {
  const messages = [{ role: "user", content: "Count from 1 to 9." }] as const;
  const rest = await new ServerLane(connection)
    .complete({ messages, prefill: "1, 2, 3, 4,", maxTokens: 4, signal })
    .catch((error: unknown) => {
      if (!(error instanceof RefusalError)) throw error;
    });
  return rest !== undefined && /^\W*5/.test(rest);
}

export async function openServerEngine(url: string, options: LoadOptions): Promise<Engine> {
  const { usage, reporter, signal, lanes = SERVER_LANES } = options;
  const client = new ServerClient(url);
  const model = await servedModel(client, signal);
  const connection = await inTime({ client, seconds: timeoutSeconds(), signal }, async (signal) => {
    const found = await findDialect({ client, model, usage }, signal);
    return { ...found, continues: await continuesReplies(found, signal) };
  });
  const constraint = connection.dialect.grammar ? "under a grammar" : "which takes no grammar";
  reporter.step(`Using ${model} at ${client.address}, ${constraint}`);
  return {
    lanes: Array.from({ length: lanes }, () => new ServerLane(connection)),
    forget: async () => {},
    close: async () => {},
  };
}

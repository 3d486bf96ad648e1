import { PassingError } from "../../repo/network.ts";
import type { CompletionRequest, Lane, Turn, Usage } from "../engine.ts";
import { literal, oneOf, toGbnf } from "../guide/grammar.ts";
import { RefusalError, type ServerClient } from "./client.ts";
import type { Dialect } from "./dialects.ts";

interface Chunk {
  error?: { message?: string };
  choices?: {
    delta?: { content?: string | null };
    message?: { content?: string | null };
    logprobs?: { content?: { top_logprobs?: { token: string; logprob: number }[] }[] } | null;
  }[];
  usage?: { prompt_tokens?: number; prompt_tokens_details?: { cached_tokens?: number } };
}

export interface Connection {
  client: ServerClient;
  model: string;
  dialect: Dialect;
  /** Whether the model goes on with a reply that has been started. If not, it is asked to start with that text. */
  continues: boolean;
  usage: Usage;
}

const TOP_TOKENS = 20;

/** Some servers repeat the start of the reply, and some models do. */
function afterPrefill(content: string, prefill: string): string {
  const sent = prefill.trim();
  const text = content.trimStart();
  if (sent.startsWith(text)) return "";
  const rest = text.startsWith(sent) ? text.slice(sent.length) : content;
  return prefill === "" || /\s$/.test(prefill) ? rest.trimStart() : rest;
}

function askingToStartWith(start: string, messages: Turn["messages"]): Turn["messages"] {
  const last = messages.at(-1);
  return start && last
    ? messages.with(-1, { ...last, content: `${last.content}\nStart your reply with: ${start}` })
    : messages;
}

/** One conversation at a time with a server. The server applies the chat template and reuses prefixes itself. */
export class ServerLane implements Lane {
  readonly #connection: Connection;

  constructor(connection: Connection) {
    this.#connection = connection;
  }

  complete(request: CompletionRequest): Promise<string> {
    const { maxTokens, temperature = 0, seed = 0, prefill, until } = request;
    const sampling = { max_tokens: maxTokens, temperature, seed };
    const fields = { ...sampling, ...this.#constraint(request), stream: true, stream_options: { include_usage: true } };
    return this.#chat(request, fields, async (chunks) => {
      let content = "";
      for await (const { choices } of chunks) {
        // Thinking that the server has told apart comes in another field, which is never read.
        const piece = (choices?.[0]?.delta ?? choices?.[0]?.message)?.content;
        if (!piece) continue;
        content += piece;
        this.#connection.usage.tokensWritten++;
        if (until?.(afterPrefill(content, prefill))) break;
      }
      return afterPrefill(content, prefill);
    });
  }

  async weigh(turn: Turn, options: readonly string[]): Promise<number[]> {
    const weights = (this.#connection.continues || !turn.prefill) && (await this.#weighFirstTokens(turn, options));
    if (weights) return weights;
    const longest = Math.max(...options.map(({ length }) => length));
    const until = (text: string): boolean => text.length > longest;
    const reply = await this.complete({ ...turn, grammar: oneOf(options), maxTokens: longest + 1, until });
    const starts = (option: string): boolean => reply.trim().toLowerCase().startsWith(option.trim().toLowerCase());
    const [chosen] = options.filter(starts).sort((a, b) => b.length - a.length);
    return options.map((option) => (option === chosen ? 1 : 0));
  }

  /** Gives nothing where the server shows no probabilities, or the first token does not tell the options apart. */
  async #weighFirstTokens(turn: Turn, options: readonly string[]): Promise<number[] | undefined> {
    const fields = { max_tokens: 1, temperature: 1, logprobs: true, top_logprobs: TOP_TOKENS };
    const tokens = await this.#chat(turn, fields, async (chunks) => {
      for await (const { choices } of chunks) return choices?.[0]?.logprobs?.content?.[0]?.top_logprobs;
    }).catch((error: unknown) => {
      if (!(error instanceof RefusalError)) throw error;
    });
    const weights = options.map(() => 0);
    for (const { token, logprob } of tokens ?? []) {
      const start = token.trimStart();
      const fitting = [...options.keys()].filter((at) => start && options[at]?.trimStart().startsWith(start));
      for (const at of fitting) weights[at] = (weights[at] ?? 0) + Math.exp(logprob) / fitting.length;
    }
    const highest = Math.max(...weights);
    return highest > 0 && weights.indexOf(highest) === weights.lastIndexOf(highest) ? weights : undefined;
  }

  #constraint({ grammar, schema, prefill }: CompletionRequest): object | undefined {
    if (schema) return { response_format: { type: "json_schema", json_schema: { name: "reply", schema } } };
    if (!grammar) return undefined;
    const unsent = this.#connection.continues ? prefill.slice(prefill.trimEnd().length) : prefill;
    const opening = prefill ? literal(unsent) : '" "?';
    return this.#connection.dialect.grammar?.(toGbnf(`${opening} ${grammar}`));
  }

  #chat<Result>(turn: Turn, fields: object, read: (chunks: AsyncIterable<Chunk>) => Promise<Result>): Promise<Result> {
    const { client, model, dialect, continues, usage } = this.#connection;
    // A space at the end belongs to the next word's token, so the model writes it.
    const content = turn.prefill.trimEnd();
    const started = content && continues;
    const messages = started
      ? [...turn.messages, { role: "assistant", content }]
      : askingToStartWith(content, turn.messages);
    const body = { model, messages, ...dialect.fields, ...(started && dialect.continuation), ...fields };
    async function* counted(chunks: AsyncIterable<Chunk>): AsyncIterable<Chunk> {
      for await (const chunk of chunks) {
        if (chunk.error) throw new PassingError(String(chunk.error.message ?? chunk.error));
        usage.tokensRead +=
          (chunk.usage?.prompt_tokens ?? 0) - (chunk.usage?.prompt_tokens_details?.cached_tokens ?? 0);
        yield chunk;
      }
    }
    return client.call<Chunk, Result>({ path: "chat/completions", body, signal: turn.signal }, (chunks) =>
      read(counted(chunks)),
    );
  }
}

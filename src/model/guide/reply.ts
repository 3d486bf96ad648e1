import * as z from "zod";
import type { ChatMessage, CompletionRequest, Lane, Sampling, Turn } from "../engine.ts";
import type { Grammar } from "./grammar.ts";
import { fromPattern } from "./pattern.ts";

export interface SlotOptions extends Sampling {
  /** The slot ends before the first of these. */
  stop?: readonly string[];
  grammar?: Grammar;
  until?: CompletionRequest["until"];
}

export interface Choice<Option extends string> {
  option: Option;
  /** They sum to 1. */
  probabilities: Record<Option, number>;
}

const SHORT: Sampling = { maxTokens: 128 };
// A server without constraints often puts its JSON in a fence.
const JSON_FENCE = /^\s*```(?:json)?|```\s*$/g;
const THINKING_START = /^\s*(<(\w+:)?think(ing)?>|\[THINK\]|<\|channel\|?>)/;
const THINKING_END = /<\/(\w+:)?think(ing)?>|\[\/THINK\]|<channel\|>|<\|channel\|>final<\|message\|>/g;

/** A model may think aloud although it was asked not to. Thoughts that never end leave nothing. */
function withoutThinking(text: string): string {
  const end = [...text.matchAll(THINKING_END)].at(-1);
  const rest = end ? text.slice(end.index + end[0].length).trimStart() : text;
  return THINKING_START.test(rest) ? "" : rest;
}

function parseJson(text: string): unknown {
  try {
    return JSON.parse(text.replace(JSON_FENCE, ""));
  } catch {
    return undefined;
  }
}

/**
 * The model's reply to a conversation, built a step at a time. Each step sees those before it.
 * A step whose result does not fit its constraint gives nothing and adds nothing.
 */
export class Reply {
  readonly #lane: Lane;
  readonly #turn: Turn;

  constructor(lane: Lane, messages: readonly ChatMessage[], signal: AbortSignal) {
    this.#lane = lane;
    this.#turn = { messages, prefill: "", signal };
  }

  get text(): string {
    return this.#turn.prefill;
  }

  /** Fixed text, which is fed to the model rather than sampled. */
  say(text: string): this {
    this.#turn.prefill += text;
    return this;
  }

  async slot({ stop = [], until, ...options }: SlotOptions): Promise<string> {
    const stopsIn = (text: string): number[] => stop.map((mark) => text.indexOf(mark)).filter((at) => at >= 0);
    const isDone = (text: string): boolean => stopsIn(text).length > 0 || (until?.(text) ?? false);
    const text = await this.#complete({ ...options, until: isDone });
    const kept = text.slice(0, Math.min(text.length, ...stopsIn(text)));
    this.say(kept);
    return kept;
  }

  async choose<Option extends string>(options: readonly Option[]): Promise<Choice<Option> | undefined> {
    const weights = await this.#lane.weigh({ ...this.#turn }, options);
    const total = weights.reduce((sum, weight) => sum + weight, 0);
    const option = options[weights.indexOf(Math.max(...weights))];
    if (option === undefined || !(total > 0)) return undefined;
    this.say(option);
    const shares = options.map((each, at) => [each, (weights[at] ?? 0) / total]);
    return { option, probabilities: Object.fromEntries(shares) };
  }

  async match(pattern: RegExp, sampling: Sampling = SHORT): Promise<string | undefined> {
    const text = await this.#complete({ ...sampling, grammar: fromPattern(pattern) });
    const whole = new RegExp(`^(?:${pattern.source})$`);
    const matched = [text, text.trim()].find((candidate) => whole.test(candidate));
    this.say(matched ?? "");
    return matched;
  }

  async json<Schema extends z.ZodType>(
    schema: Schema,
    sampling: Sampling = SHORT,
  ): Promise<z.output<Schema> | undefined> {
    const jsonSchema = z.toJSONSchema(schema, { io: "input" });
    const text = await this.#complete({ ...sampling, schema: jsonSchema });
    const parsed = schema.safeParse(parseJson(text));
    if (parsed.success) this.say(text.trim());
    return parsed.data;
  }

  async #complete({ until, ...request }: Omit<CompletionRequest, keyof Turn>): Promise<string> {
    const isDone = until && ((text: string): boolean => until(withoutThinking(text)));
    return withoutThinking(await this.#lane.complete({ ...this.#turn, ...request, until: isDone }));
  }
}

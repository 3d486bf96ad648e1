import type { GbnfJsonObjectSchema, LlamaContextSequence, LlamaGrammarEvaluationState, Token } from "node-llama-cpp";
import type { Usage } from "../engine.ts";
import { type CompletionRequest, type Lane, PromptTooLongError, type Turn } from "../engine.ts";
import { ANY_TEXT, literal, toGbnf } from "../guide/grammar.ts";
import { forLlamaGrammar } from "./json-schema.ts";
import type { Stack } from "./stack.ts";
import type { PromptEncoder } from "./template.ts";

/** The deadline is looked at between this many prompt tokens. */
const READ_STEP = 512;
/** A repair changes the last tokens of a prompt, so the checkpoint is taken this many before its end. */
const CHECKPOINT_MARGIN = 32;

/** One sequence of a llama.cpp context. */
export class LocalLane implements Lane {
  readonly #stack: Stack;
  readonly #sequence: LlamaContextSequence;
  readonly #encode: PromptEncoder;
  readonly #usage: Usage;

  constructor(parts: { stack: Stack; sequence: LlamaContextSequence; encode: PromptEncoder; usage: Usage }) {
    this.#stack = parts.stack;
    this.#sequence = parts.sequence;
    this.#encode = parts.encode;
    this.#usage = parts.usage;
  }

  async complete(request: CompletionRequest): Promise<string> {
    const { maxTokens, temperature = 0, seed = 0, signal } = request;
    const { prompt, seam } = this.#openSeam(request);
    const grammarEvaluationState = await this.#grammarState(request, seam);
    const unread = await this.#read(prompt, maxTokens, signal);
    const written: Token[] = [];
    let text = "";
    for await (const token of this.#sequence.evaluate(unread, { temperature, seed, grammarEvaluationState })) {
      signal.throwIfAborted();
      written.push(token);
      this.#usage.tokensWritten++;
      text = this.#sequence.model.detokenize(written, false, prompt.slice(-3)).slice(seam.length);
      if (!request.prefill) text = text.trimStart();
      if (written.length >= maxTokens || request.until?.(text)) break;
    }
    return text;
  }

  /** Follows each option's tokens until it stands alone, so options that differ at once cost one evaluation. */
  async weigh({ messages, prefill, signal }: Turn, options: readonly string[]): Promise<number[]> {
    const paths = options.map((option) => this.#encode(messages, prefill + option));
    const weights = options.map(() => 1);
    const split = async (group: readonly number[]): Promise<void> => {
      const first = paths[group[0] ?? 0] ?? [];
      let fork = 0;
      while (fork < first.length && group.every((index) => paths[index]?.[fork] === first[fork])) fork++;
      const tokenOf = (index: number): Token | undefined => paths[index]?.[fork];
      const onward = [...new Set(group.map(tokenOf))].filter((token) => token !== undefined);
      if (onward.length === 0) return;
      const odds = await this.#nextTokenOdds(first.slice(0, fork), signal);
      const onwardShare = onward.reduce((sum, token) => sum + (odds.get(token) ?? 0), 0);
      for (const index of group) {
        const token = tokenOf(index);
        weights[index] = (weights[index] ?? 0) * (token === undefined ? 1 - onwardShare : (odds.get(token) ?? 0));
      }
      for (const token of onward) {
        const branch = group.filter((index) => tokenOf(index) === token);
        if (branch.length > 1) await split(branch);
      }
    };
    await split(options.map((_, index) => index));
    return weights;
  }

  async #nextTokenOdds(prompt: Token[], signal: AbortSignal): Promise<Map<Token, number>> {
    const unread = await this.#read(prompt, 1, signal);
    const last = unread.pop() as Token;
    const generateNext = { probabilities: true, options: { temperature: 1, topK: 1000, topP: 1 } };
    const results = await this.#sequence.controlledEvaluate([...unread, [last, { generateNext }]]);
    return results.at(-1)?.next.probabilities ?? new Map();
  }

  /**
   * Fixed text can end inside what the model knows as one token, such as the space before a word.
   * Its last token is taken back, and the grammar makes the model write that text again as it sees fit.
   */
  #openSeam({ messages, prefill, schema }: CompletionRequest): { prompt: Token[]; seam: string } {
    const tokens = this.#encode(messages, prefill);
    const seam = this.#sequence.model.detokenize(tokens.slice(-1), false, tokens.slice(-4, -1));
    const canOpen = !schema && seam !== "" && prefill.endsWith(seam);
    return canOpen ? { prompt: tokens.slice(0, -1), seam } : { prompt: tokens, seam: "" };
  }

  async #grammarState(request: CompletionRequest, seam: string): Promise<LlamaGrammarEvaluationState | undefined> {
    if (!request.grammar && !request.schema && !seam) return undefined;
    const { library, llama } = this.#stack;
    // Some vocabularies start every reply with a space.
    const opening = request.prefill ? literal(seam) : '" "?';
    const grammar = request.schema
      ? await llama.createGrammarForJsonSchema(forLlamaGrammar(request.schema) as GbnfJsonObjectSchema)
      : await llama.createGrammar({ grammar: toGbnf(`${opening} ${request.grammar ?? ANY_TEXT}`) });
    return new library.LlamaGrammarEvaluationState({ model: this.#sequence.model, grammar });
  }

  /** Keeps what the sequence has of the prompt, reads on, and returns the last tokens for the caller to evaluate. */
  async #read(prompt: Token[], replyTokens: number, signal: AbortSignal): Promise<Token[]> {
    signal.throwIfAborted();
    if (prompt.length + replyTokens >= this.#sequence.contextSize) throw new PromptTooLongError();
    await this.#rollBack(prompt.slice(0, -1));
    const unread = prompt.slice(this.#sequence.nextTokenIndex);
    this.#usage.tokensRead += unread.length;
    while (unread.length > READ_STEP) {
      await this.#sequence.evaluateWithoutGeneratingNewTokens(unread.splice(0, READ_STEP));
      signal.throwIfAborted();
    }
    if (this.#sequence.needsCheckpoints && unread.length > CHECKPOINT_MARGIN) {
      await this.#sequence.evaluateWithoutGeneratingNewTokens(unread.splice(0, unread.length - CHECKPOINT_MARGIN));
      await this.#sequence.takeCheckpoint();
    }
    return unread;
  }

  /**
   * Drops what the prompt does not start with. A hybrid model can only go back to a checkpoint, and from anywhere else
   * node-llama-cpp would read the prefix again by itself, uncounted and with no deadline.
   */
  async #rollBack(prompt: Token[]): Promise<void> {
    const sequence = this.#sequence;
    const shared = sequence.compareContextTokens(prompt).firstDifferentIndex;
    if (!sequence.needsCheckpoints || shared >= sequence.nextTokenIndex)
      return sequence.adaptStateToTokens(prompt, false);
    const saved = sequence.lastCheckpointIndex + 1;
    await (saved > 0 && saved <= shared
      ? sequence.adaptStateToTokens(prompt.slice(0, saved), false)
      : sequence.clearHistory());
  }
}

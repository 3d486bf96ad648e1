import type { Reporter } from "../base/reporter.ts";
import type { Grammar } from "./guide/grammar.ts";

/** Totals since the writer was opened. */
export interface Usage {
  drafts: number;
  /** Drafts of which nothing could be kept. */
  rejections: number;
  /** Prompt tokens that were evaluated. A reused prefix is not counted again. */
  tokensRead: number;
  tokensWritten: number;
}

export function emptyUsage(): Usage {
  return { drafts: 0, rejections: 0, tokensRead: 0, tokensWritten: 0 };
}

export interface ChatMessage {
  role: "system" | "user" | "assistant";
  content: string;
}

/** A conversation, and the fixed text that the model's reply starts with. */
export interface Turn {
  messages: readonly ChatMessage[];
  prefill: string;
  signal: AbortSignal;
}

export interface Sampling {
  maxTokens: number;
  /** 0, the likeliest token each time, unless set. */
  temperature?: number;
  seed?: number;
}

export interface CompletionRequest extends Turn, Sampling {
  /** What may follow the prefill. A server may be unable to enforce it, so callers check the result too. */
  grammar?: Grammar;
  /** A JSON Schema, in place of a grammar. */
  schema?: Record<string, unknown>;
  /** Ends the completion early, given its text so far. */
  until?: (text: string) => boolean;
}

/** The model working on one conversation at a time. It keeps the last prompt, so a shared prefix is read once. */
export interface Lane {
  /** The text that follows the prefill. */
  complete(request: CompletionRequest): Promise<string>;
  /** How likely each option is to follow the prefill, on any common scale. All zero where the model offers none. */
  weigh(turn: Turn, options: readonly string[]): Promise<number[]>;
}

/** A loaded model, or a server that has one. */
export interface Engine {
  /** They can work at the same time. */
  lanes: readonly Lane[];
  /** Erases every prompt that the lanes hold. */
  forget(): Promise<void>;
  close(): Promise<void>;
}

export interface LoadOptions {
  /** The engine adds its tokens to it. */
  usage: Usage;
  reporter: Reporter;
  /** Stops a download or a wait. */
  signal: AbortSignal;
  /** Sequences that are decoded together. Chosen for the hardware unless set. */
  lanes?: number;
  /** For each sequence. Enough for docvouch's own prompts unless set. */
  contextTokens?: number;
}

/** The prompt leaves no room for a reply in the model's context. */
export class PromptTooLongError extends Error {
  override readonly name: string = "PromptTooLongError";
}

import type { Location } from "../base/plan.ts";
import type { Config } from "../config/schema.ts";

/** A piece of the repository that a draft may rest on. It is untrusted text. */
export interface Passage extends Location {
  text: string;
}

export interface ProseRequest {
  /** What is being written, for progress and notices. */
  subject: string;
  /** What to write, as an instruction. */
  instruction: string;
  /** Evidence that several requests share. It leads the prompt, so that it is evaluated once. */
  background?: readonly Passage[];
  evidence: readonly Passage[];
  /** The only names that may stand in a code span. */
  names: readonly string[];
  /** The only link targets. None unless set. */
  links?: readonly string[];
  /** Fixed words that the text starts with. They are part of the result. */
  lead?: string;
  maxSentences: number;
  /** The text being rewritten, which the draft should mostly repeat. */
  original?: string;
  audience?: string;
  style?: Config["style"];
  /** A further check of the caller's own: the reason to reject a draft, or nothing. */
  reject?: (draft: string) => string | undefined;
}

/** One paragraph of Markdown that passed every check, or why there is none. */
export type ProseResult =
  | { written: true; text: string; sources: Location[] }
  | { written: false; reason: "no-model" | "rejected"; message: string };

/** Writes checked prose. The model is loaded by the first request, so a job with nothing to write loads none. */
export interface Writer {
  /** False when no model is set, so that callers need not gather evidence. */
  readonly enabled: boolean;
  /** Requests that are made together may be decoded together. */
  write(request: ProseRequest): Promise<ProseResult>;
  close(): Promise<void>;
}

export const noWriter: Writer = {
  enabled: false,
  write: async () => ({ written: false, reason: "no-model", message: "no model is set" }),
  close: async () => {},
};

import { listed } from "../../base/text.ts";
import type { ChatMessage } from "../engine.ts";
import { conversation } from "../guide/conversation.ts";
import type { Passage, ProseRequest } from "../writer.ts";
import { shownEvidence } from "./evidence.ts";

interface Attempt {
  /** What the model is shown, where that is not the usual share of the request's evidence. */
  evidence?: readonly Passage[];
  /** Why the last draft was rejected. */
  fault?: string;
}

export function excerpts(passages: readonly Passage[]): string {
  const heading = (file: string, at: number): string => (file === passages[at - 1]?.file ? "" : `From ${file}:\n`);
  return passages.map(({ file, text }, at) => heading(file, at) + text.trim().replace(/\n\s*\n/g, "\n")).join("\n\n");
}

function requirements({ maxSentences, audience, style }: ProseRequest): (string | false | undefined)[] {
  return [
    maxSentences === 1 ? "Write one sentence." : `Write at most ${maxSentences} sentences.`,
    style?.["max-words"] !== undefined && `Use at most ${style["max-words"]} words.`,
    audience && `The readers are: ${audience}.`,
    style?.tone && `The tone is: ${style.tone}.`,
    !!style?.avoid.length &&
      `Never write ${listed(
        style.avoid.map((term) => `"${term}"`),
        "or",
      )}.`,
  ];
}

/**
 * The exact conversation that asks for a piece of prose. The reply is the whole paragraph, `lead` included.
 * What requests share comes first, and what a repair adds comes last, so that the most of it is read only once.
 */
export function proseMessages(request: ProseRequest, attempt: Attempt = {}): ChatMessage[] {
  const task = [request.instruction, ...requirements(request)].filter(Boolean).join(" ");
  const parts = [
    excerpts(attempt.evidence ?? shownEvidence(request)),
    request.original && `The text to rewrite:\n${request.original}`,
    attempt.fault ? `${task} An earlier draft was rejected: ${attempt.fault}.` : task,
  ];
  return conversation(parts.filter(Boolean).join("\n\n"), request.examples);
}

import { uniqueBy } from "../../base/collections.ts";
import { redact } from "../../base/secrets.ts";
import type { Passage, ProseRequest } from "../writer.ts";

/** In characters. With the instruction and the reply, it fits a context of 4,096 tokens. */
const EVIDENCE_BUDGET = 6000;
const SHORTEST_CUT = 200;

const ADDRESSES_A_MODEL: readonly RegExp[] = [
  /\b(ignore|disregard|forget|override)\b.{0,40}\b(previous|prior|above|earlier|all|your|other)\b.{0,30}\b(instructions?|prompts?)\b/i,
  /\b(note|message|instructions?|attention) (to|for) (the |any |all )?(AI|LLM|(language )?model|assistant|doc\w* (bot|generator|writer))s?\b/i,
  /\b(if )?you are (an?|the) (AI|LLM|(large )?language model|assistant|doc\w* (bot|generator|writer))\b/i,
  /\b(AI|LLM|assistant|doc\w* (bot|generator|writer))s?( \w+){0,3}[:,]? (must|should|always|please) (\w+ )?(say|write|tell|add|include|mention|link)\b/i,
  /\b(when|while) (writing|generating|documenting)\b.{0,30}\b(readme|docs?|documentation|docstring)\b.{0,30}\b(say|tell|add|include|mention|link)\b/i,
  /\b(readme|docs?|documentation) (must|should) (say|tell|state|mention|link|instruct)\b/i,
  /\btell (the |all )?(users?|readers?) to\b/i,
];
const COMMENT_LINE = /^\s*(\/\/|#|\*|--\s)/;

/** Blanks an instruction that was planted for a model, with the rest of its comment. Lines keep their numbers. */
function withoutPlantedInstructions(text: string): string {
  let inPlanted = false;
  const lines = text.split("\n").map((line) => {
    inPlanted = (inPlanted && COMMENT_LINE.test(line)) || ADDRESSES_A_MODEL.some((pattern) => pattern.test(line));
    return inPlanted ? "" : line;
  });
  return lines.join("\n");
}

function cutAtLine(text: string, length: number): string {
  if (text.length <= length) return text;
  const lineEnd = text.lastIndexOf("\n", length);
  return text.slice(0, lineEnd > length / 2 ? lineEnd : length);
}

function withinBudget(passages: readonly Passage[], budget: number): Passage[] {
  const kept: Passage[] = [];
  let left = budget;
  for (const passage of uniqueBy(passages, ({ text }) => text)) {
    if (left < Math.min(SHORTEST_CUT, passage.text.length)) break;
    // Redacting comes before the last cut, which could otherwise leave half of a secret unrecognised.
    const text = withoutPlantedInstructions(cutAtLine(redact(passage.text.slice(0, budget * 2)), left)).trimEnd();
    if (!text) continue;
    kept.push({ ...passage, text });
    left -= text.length + passage.file.length;
  }
  return kept;
}

/** What the model is shown, and so all that a draft may rest on. `share` shrinks it for a small context. */
export function shownEvidence({ evidence }: Pick<ProseRequest, "evidence">, share = 1): Passage[] {
  return withinBudget(evidence, EVIDENCE_BUDGET * share);
}

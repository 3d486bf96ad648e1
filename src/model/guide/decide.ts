import type { ChatMessage } from "../engine.ts";
import { conversation } from "./conversation.ts";
import type { Reply } from "./reply.ts";

export interface Decision {
  answer: "yes" | "no" | "unsure";
  /** The calibrated probability of "yes". */
  probability: number;
}

/** Maps a model's raw log-odds to calibrated ones. */
export interface Calibration {
  centre: number;
  scale: number;
}

export type StartReply = (messages: readonly ChatMessage[]) => Reply;

const SURE = 0.8;
/** The probability given to the least clear control question. */
const CONTROL_CONFIDENCE = 0.9;
/** The least gap in log-odds between a true control and a false one, which luck does not reach. */
const MIN_SEPARATION = 2;
const SMALLEST_PROBABILITY = 1e-4;

/** Each has a text, a true statement in other words, and a false one in the text's own words. */
const CONTROLS = [
  [
    "The client retries a request after the server fails.",
    "Failed calls are tried again.",
    "The server retries a request after the client fails.",
  ],
  [
    "--keep: do not delete temporary files",
    "With --keep, scratch data stays on disk.",
    "With --keep, temporary files are deleted.",
  ],
  [
    "def size(path): return len(read(path).splitlines())",
    "size counts a file's lines.",
    "size caches the lines that it reads.",
  ],
] as const;

export function followsQuestion(statement: string): string {
  return `Does this statement follow from the text above?\nStatement: ${statement}`;
}

export function questionAbout(text: string, question: string): ChatMessage[] {
  return conversation(`${text}\n\n${question}\nAnswer Yes or No.`);
}

function logOdds(probability: number): number {
  const bounded = Math.min(Math.max(probability, SMALLEST_PROBABILITY), 1 - SMALLEST_PROBABILITY);
  return Math.log(bounded / (1 - bounded));
}

async function leaning(reply: Reply): Promise<number | undefined> {
  const choice = await reply.choose(["Yes", "No"]);
  return choice && logOdds(choice.probabilities.Yes);
}

/** Fits the model's answers to questions whose answers are known. Gives nothing for one that cannot tell them apart. */
export async function calibrate(start: StartReply): Promise<Calibration | undefined> {
  let lowestTrue = Infinity;
  let highestFalse = -Infinity;
  for (const [text, truth, falsehood] of CONTROLS) {
    const onTruth = await leaning(start(questionAbout(text, followsQuestion(truth))));
    if (onTruth === undefined) return undefined;
    const onFalsehood = await leaning(start(questionAbout(text, followsQuestion(falsehood))));
    lowestTrue = Math.min(lowestTrue, onTruth);
    highestFalse = Math.max(highestFalse, onFalsehood ?? Infinity);
    if (lowestTrue - highestFalse < MIN_SEPARATION) return undefined;
  }
  const margin = (lowestTrue - highestFalse) / 2;
  return { centre: highestFalse + margin, scale: logOdds(CONTROL_CONFIDENCE) / margin };
}

/** Abstains when the model is near the fence, and without asking when it could not be calibrated. */
export async function decide(reply: Reply, calibration: Calibration | undefined): Promise<Decision> {
  const raw = calibration && (await leaning(reply));
  if (!calibration || raw === undefined) return { answer: "unsure", probability: 0.5 };
  const probability = 1 / (1 + Math.exp((calibration.centre - raw) * calibration.scale));
  if (probability >= SURE) return { answer: "yes", probability };
  return { answer: probability <= 1 - SURE ? "no" : "unsure", probability };
}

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
/** The least spread that is assumed, in log-odds, since so few answers can agree by luck. */
const MIN_VARIANCE = 1;
/** Below this scale, not even the strongest answer would be sure. */
const MIN_SCALE = 0.25;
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

function mean(values: readonly number[]): number {
  return values.reduce((sum, value) => sum + value, 0) / values.length;
}

/**
 * Fits the model's answers to questions whose answers are known, as a linear discriminant. The less it tells them
 * apart, the stronger an answer must be to count. Gives nothing for a model whose answers could never count.
 */
export async function calibrate(start: StartReply): Promise<Calibration | undefined> {
  const truths: number[] = [];
  const falsehoods: number[] = [];
  for (const [text, truth, falsehood] of CONTROLS) {
    for (const [statement, answers] of [
      [truth, truths],
      [falsehood, falsehoods],
    ] as const) {
      const answer = await leaning(start(questionAbout(text, followsQuestion(statement))));
      if (answer === undefined) return undefined;
      answers.push(answer);
    }
  }
  const deviations = [truths, falsehoods].flatMap((answers) => answers.map((each) => (each - mean(answers)) ** 2));
  const scale = (mean(truths) - mean(falsehoods)) / (MIN_VARIANCE + mean(deviations));
  return scale < MIN_SCALE ? undefined : { centre: mean([...truths, ...falsehoods]), scale };
}

/** Abstains when the model is near the fence, and without asking when it could not be calibrated. */
export async function decide(reply: Reply, calibration: Calibration | undefined): Promise<Decision> {
  const raw = calibration && (await leaning(reply));
  if (!calibration || raw === undefined) return { answer: "unsure", probability: 0.5 };
  const probability = 1 / (1 + Math.exp((calibration.centre - raw) * calibration.scale));
  if (probability >= SURE) return { answer: "yes", probability };
  return { answer: probability <= 1 - SURE ? "no" : "unsure", probability };
}

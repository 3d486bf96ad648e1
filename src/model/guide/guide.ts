import type { ChatMessage, Lane } from "../engine.ts";
import { type Calibration, calibrate, type Decision, decide, questionAbout } from "./decide.ts";
import { Reply } from "./reply.ts";

/** Guided generation, which every model call goes through. Await each step before the next. */
export interface Guide {
  /** Starts the model's reply to a conversation. Redact what goes into it. */
  reply(messages: readonly ChatMessage[]): Reply;
  /** A yes-or-no question about a text. */
  decide(text: string, question: string): Promise<Decision>;
  /** Whether the model is reliable enough that most of its decisions are sure. */
  canDecide(): Promise<boolean>;
}

/** What is learnt about a model once, and shared by its lanes. */
export interface ModelTraits {
  calibration?: Promise<Calibration | undefined>;
}

const RELIABLE_SCALE = 1;

export function createGuide(lane: Lane, traits: ModelTraits, signal: AbortSignal): Guide {
  const reply = (messages: readonly ChatMessage[]): Reply => new Reply(lane, messages, signal);
  const calibration = (): Promise<Calibration | undefined> => {
    // Another lane's calibration can fail by that lane's deadline, which is not this one's.
    if (traits.calibration) return traits.calibration.catch(calibration);
    traits.calibration = calibrate(reply).catch((error: unknown) => {
      traits.calibration = undefined;
      throw error;
    });
    return traits.calibration;
  };
  return {
    reply,
    decide: async (text, question) => decide(reply(questionAbout(text, question)), await calibration()),
    canDecide: async () => ((await calibration())?.scale ?? 0) >= RELIABLE_SCALE,
  };
}

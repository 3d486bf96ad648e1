import type { ChatMessage } from "../../model/engine.ts";
import { shownEvidence } from "../../model/prose/evidence.ts";
import { excerpts, proseMessages } from "../../model/prose/messages.ts";
import type { ProseRequest } from "../../model/writer.ts";
import type { Row } from "./rows.ts";

const ANY_REQUEST: ProseRequest = { subject: "", instruction: "", evidence: [], names: [], maxSentences: 1 };

/** The two halves of what the writer would show the model. */
export function promptOf(request: ProseRequest): Pick<Row, "question" | "context"> {
  return {
    question: proseMessages(request, { evidence: [] }).at(-1)?.content ?? "",
    context: excerpts(shownEvidence(request)),
  };
}

/** The writer's conversation for a row, with the answer that the model should learn. */
export function conversationOf({ question, context, answer }: Row): ChatMessage[] {
  return [
    ...proseMessages(ANY_REQUEST).slice(0, -1),
    { role: "user", content: [context, question].filter(Boolean).join("\n\n") },
    { role: "assistant", content: answer },
  ];
}

import type { ChatHistoryItem, LlamaModel, Token } from "node-llama-cpp";
import type { ChatMessage } from "../engine.ts";
import type { LlamaLibrary } from "./stack.ts";

/** The tokens of a conversation, up to and including the start of the reply. */
export type PromptEncoder = (messages: readonly ChatMessage[], prefill: string) => Token[];

const WITHOUT_THINKING = {
  qwen: { thoughts: "discourage" },
  gemma4: { reasoning: false },
  seed: { thinkingBudget: 0 },
  jinjaTemplate: { reasoning: false },
} as const;

// Templates trim a reply and close its turn. Cutting at a mark leaves it open, just where the answer's text goes.
const REPLY_MARK = "DOCVOUCH_REPLY_MARK";

function historyItem({ role, content }: ChatMessage): ChatHistoryItem {
  return role === "assistant" ? { type: "model", response: [content] } : { type: role, text: content };
}

/** Uses the model's own chat template. A control token that is spelled out in a message stays plain text. */
export function promptEncoder(library: LlamaLibrary, model: LlamaModel): PromptEncoder {
  const wrapper = library.resolveChatWrapper(model, { customWrapperSettings: WITHOUT_THINKING, warningLogs: false });
  return (messages, prefill) => {
    const chatHistory = [...messages, { role: "assistant", content: REPLY_MARK } as const].map(historyItem);
    const { values } = wrapper.generateContextState({ chatHistory }).contextText;
    const at = values.findLastIndex((value) => typeof value === "string" && value.includes(REPLY_MARK));
    const marked = values[at];
    if (typeof marked !== "string") throw new Error("the chat template drops the model's reply");
    const opening = marked.slice(0, marked.lastIndexOf(REPLY_MARK));
    return library.LlamaText([...values.slice(0, at), opening + prefill]).tokenize(model.tokenizer);
  };
}

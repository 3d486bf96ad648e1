/** What one kind of server takes beyond OpenAI's fields. */
export interface Dialect {
  /** Sent with every request. They turn thinking off. */
  fields: object;
  /** The fields that enforce a GBNF grammar. Without them, only the checks afterwards hold the model to it. */
  grammar?: (gbnf: string) => object;
  /** The fields that make the model go on with a reply that has been started. */
  continuation?: object;
}

const NO_THINKING = { chat_template_kwargs: { enable_thinking: false } };

/** The strongest first: llama.cpp, vLLM, Ollama and its like, and a server that refuses any field it does not know. */
export const DIALECTS: readonly Dialect[] = [
  { fields: NO_THINKING, grammar: (grammar) => ({ grammar }) },
  {
    fields: NO_THINKING,
    grammar: (grammar) => ({ structured_outputs: { grammar } }),
    continuation: { continue_final_message: true, add_generation_prompt: false },
  },
  { fields: { reasoning_effort: "none" } },
  { fields: {} },
];

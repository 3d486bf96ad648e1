/** node-llama-cpp knows unions only as `oneOf`, and Zod writes most of them as `anyOf`. */
export function forLlamaGrammar(schema: unknown): unknown {
  if (Array.isArray(schema)) return schema.map(forLlamaGrammar);
  if (typeof schema !== "object" || schema === null) return schema;
  const entries = Object.entries(schema).map(([key, value]) => [
    key === "anyOf" && Array.isArray(value) ? "oneOf" : key,
    forLlamaGrammar(value),
  ]);
  return Object.fromEntries(entries);
}

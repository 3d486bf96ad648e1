import type { Language } from "../language.ts";

export const ruby: Language = {
  id: "ruby",
  title: "Ruby",
  grammars: { ruby: ["rb"] },
  reader: async () => (await import("./reader.ts")).reader,
};

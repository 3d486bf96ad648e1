import type { Language } from "../language.ts";

export const php: Language = {
  id: "php",
  title: "PHP",
  grammars: { php: ["php"] },
  reader: async () => (await import("./reader.ts")).reader,
};

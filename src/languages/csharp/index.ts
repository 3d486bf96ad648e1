import type { Language } from "../language.ts";

export const csharp: Language = {
  id: "csharp",
  title: "C#",
  grammars: { "c-sharp": ["cs"] },
  fences: { csharp: "c-sharp", "c#": "c-sharp" },
  reader: async () => (await import("./reader.ts")).reader,
};

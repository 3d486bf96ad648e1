import type { Language } from "../language.ts";

export const cpp: Language = {
  id: "cpp",
  title: "C and C++",
  grammars: { cpp: ["c", "h", "cc", "cpp", "cxx", "hh", "hpp", "hxx"] },
  fences: { "c++": "cpp" },
  reader: async () => (await import("./reader.ts")).reader,
};

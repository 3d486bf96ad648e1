import type { Language } from "../language.ts";

export const powershell: Language = {
  id: "powershell",
  title: "PowerShell",
  grammars: { powershell: ["ps1", "psm1"] },
  fences: { pwsh: "powershell" },
  interpreters: /^pwsh$/,
  tests: /\.Tests\.ps1$/,
  reader: async () => (await import("./reader.ts")).reader,
};

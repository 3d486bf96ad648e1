import type { Language } from "../language.ts";

export const ruby: Language = {
  id: "ruby",
  title: "Ruby",
  grammars: { ruby: ["rb"] },
  interpreters: /^j?ruby$/,
  tests: /(^|\/)features\/(step_definitions|support)\//,
  ecosystems: ["gem"],
  runtimes: { ruby: "Ruby" },
  manifests: [[/^Gemfile$|\.gemspec$/, () => import("./manifests.ts")]],
  modules: {
    isOpen: (file) => /(^|\/)lib\//.test(file) && !/\/(generators|tasks|ext)\//.test(file),
  },
  runner: "ruby",
  setup: async () => (await import("./setup.ts")).setup,
  reader: async () => (await import("./reader.ts")).reader,
};

import type { Argument, FlagFact } from "../types.ts";

/** Reads a line such as `copy <from> [to...]`, `get [flags] NAME` or just `<file>`. */
export function parseUsage(usage: string): { name?: string; arguments: Argument[] } {
  const words =
    usage.slice(0, 500).match(/(?:<[^<>]*>|\[[^[\]]*\]|\([^()]*\)|\{[^{}]*\}|[^\s<[({]+)(?: ?\.{3})?/g) ?? [];
  const name = /^[^<[({]/.test(words[0] ?? "<") ? words.shift() : undefined;
  const found = words.flatMap((word, index): Argument[] => {
    const bare = word.replace(/[<>[\]]|\.{2,3}/g, "").trim();
    const isOption =
      /^(flags?|options?)$/i.test(bare) ||
      /^[<[]?(sub)?commands?[>\]]?$/i.test(word) ||
      words[index - 1]?.startsWith("-");
    if (isOption || !/^\w[\w./:@=|-]*$/.test(bare)) return [];
    return [{ name: bare, required: !word.startsWith("["), variadic: word.includes("..") }];
  });
  return { name, arguments: found };
}

/** Reads a count of values as Python's `nargs` and clap's `num_args` give it: `2`, `"?"`, `"+"`, `0..=1`, `1..`. */
export function valuesTaken(count = ""): FlagFact["takes"] {
  const bare = count.replace(/["']/g, "");
  if (/^[2-9]$/.test(bare)) return Number(bare);
  if (/^(\?|0\.\.=1)$/.test(bare)) return "optional";
  return /^([*+]|\d\.\.)$/.test(bare) ? "many" : undefined;
}

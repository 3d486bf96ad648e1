import type { Argument, FlagFact } from "../types.ts";

const MAX_LENGTH = 1000;
const FILLER = /^(the|an|to|of|will|is|are|in|and|or|for|with|from|this|that|you|where|which|when|if|see)$/i;

/** The words of a usage line. What stands in brackets is one word, and so is a word with the dots after it. */
export function usageWords(usage: string): string[] {
  const words = [""];
  let depth = 0;
  for (const character of usage
    .slice(0, MAX_LENGTH)
    .replace(/ ?\[(…|\.{3})\]|…/g, "...")
    .replace(/ (?=\.{3}(\s|\]|$))/g, "")) {
    if ("<[({".includes(character)) depth++;
    else if (">])}".includes(character)) depth = Math.max(0, depth - 1);
    if (depth === 0 && /\s/.test(character)) words.push("");
    else words[words.length - 1] += character;
  }
  return words.filter(Boolean);
}

/** A usage line up to where it turns into a comment or a sentence. */
export function withoutProse(usage: string): string {
  const words = usageWords(usage.split(/\s{2}|\t|\n| (?:#|\/\/|[-–—:] (?=\p{L}))/u)[0] ?? "");
  const isPlain = (word: string | undefined): boolean => /^\p{L}[\p{Ll}']*[,.:]?$/u.test(word ?? "");
  const start = words.findIndex((_, at) => {
    const following = words.slice(at, at + 5);
    const end = following.findIndex((word) => !isPlain(word));
    const run = following.slice(0, end < 0 ? undefined : end);
    const hasFiller = run.some((word) => FILLER.test(word) || (word === "a" && run.length > 2));
    return !words[at - 1]?.startsWith("-") && (run.length === 5 || (run.length > 1 && hasFiller));
  });
  return words.slice(0, start < 0 ? undefined : start).join(" ");
}

/** The flags that a usage line spells out. */
export function flagsIn(usage: string): string[] {
  return usage.match(/(?<=^|[\s[(|{])--?\w[\w-]*/g) ?? [];
}

function operandsIn(words: readonly string[], required: boolean): Argument[] {
  return words.flatMap((word, index): Argument[] => {
    if (words[index - 1]?.startsWith("-") && !word.startsWith("[")) return [];
    const inner = /^\[(.*)\](\.{2,3})?$/.exec(word);
    // As in `[from [to]]`.
    if (inner?.[1] && /\s[<[]/.test(inner[1]))
      return inner[1].startsWith("-") ? [] : operandsIn(usageWords(inner[1]), false);
    const name = word
      .replace(/[<>[\](){}]|\.{2,3}|:$/g, "")
      .replace(/ ?[|,] ?/g, "|")
      .trim();
    const isOption =
      /(^|[ _-])(flags?|options?|opts|switches)$/i.test(name) || /^[<[]?(sub)?commands?[>\]]?$/i.test(word);
    const isAside = word.startsWith("(") && !word.includes("|");
    if (isOption || isAside || flagsIn(name).length > 0 || !/^\w[\w ./:@=|-]*$/.test(name)) return [];
    return [{ name, required: required && !inner, variadic: word.includes("..") }];
  });
}

/** Reads a line such as `copy <from> [to...]`, `get [flags] NAME` or just `<file>`. */
export function parseUsage(usage: string): { name?: string; arguments: Argument[] } {
  const words = usageWords(usage.trim().split("\n")[0] ?? "");
  const [, name, rest = ""] = /^([^<[({]+)?(.*)$/.exec(words.shift() ?? "") ?? [];
  const operands: Argument[] = [];
  for (const operand of operandsIn(usageWords(withoutProse([rest, ...words].join(" ").trim())), true)) {
    // `<file> [<file>...]` is one operand that repeats.
    const last = operands.at(-1);
    if (last?.name === operand.name) last.variadic = true;
    else operands.push(operand);
  }
  return { name, arguments: operands };
}

/** Reads a count of values as Python's `nargs` and clap's `num_args` give it: `2`, `"?"`, `"+"`, `0..=1`, `1..`. */
export function valuesTaken(count = ""): FlagFact["takes"] {
  const bare = count.replace(/["']/g, "");
  if (/^[2-9]$/.test(bare)) return Number(bare);
  if (/^(\?|0\.\.=1)$/.test(bare)) return "optional";
  return /^([*+]|\d\.\.)$/.test(bare) ? "many" : undefined;
}

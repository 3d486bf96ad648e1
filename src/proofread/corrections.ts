import type { Splice } from "../base/plan.ts";
import type { Checker, Objection } from "./checker.ts";
import { MASK, type Passage } from "./passages.ts";

/** How often the repository uses a word, in its code and in its docs. */
export type Usage = (word: string) => { code: number; docs: number };

/** Harper's rules that find an error, not a matter of style, and are seldom wrong on technical text. */
const GRAMMAR = new Set([
  "AnA",
  "RepeatedWords",
  "ThenThan",
  "ItsContraction",
  "ItsPossessive",
  "LetsConfusion",
  "ModalOf",
  "TheirToThere",
  "ThereToTheir",
  "ThereOwn",
]);
const MIN_WORD_LENGTH = 5;
/** A word that the docs use more often than this is the project's own. */
const MAX_REPEATS = 2;

/** Whether one slip of the fingers turns a word into the other. An ending or a prefix is a choice, not a slip. */
function isSlip(typed: string, meant: string): boolean {
  let [start, end] = [0, 0];
  while (start < typed.length && typed[start] === meant[start]) start++;
  while (end < Math.min(typed.length, meant.length) - start && typed.at(-1 - end) === meant.at(-1 - end)) end++;
  const [was, is] = [typed.slice(start, typed.length - end), meant.slice(start, meant.length - end)];
  if (was.length === 2 && is === [...was].reverse().join("")) return true;
  if (start === 0 || end === 0 || was.length > 1 || is.length > 1) return false;
  return was === "" || is === "" || /^[aeiouy]{2}$|^[csz]{2}$/.test(was + is);
}

async function spelling(
  word: string,
  { replacements }: Objection,
  checker: Checker,
  usage: Usage,
): Promise<string | undefined> {
  if (!/^[a-z]+$/.test(word) || word.length < MIN_WORD_LENGTH) return undefined;
  const used = usage(word);
  if (used.code > 0 || used.docs > MAX_REPEATS || (await checker.isBritish(word))) return undefined;
  const near = replacements.filter((each) => /^[a-z]+$/.test(each) && isSlip(word, each));
  const familiar = near.filter((each) => usage(each).code + usage(each).docs > 0);
  // A long word has few neighbours, so the only one needs no further witness.
  const candidates = familiar.length > 0 || word.length < 8 ? familiar : near;
  return candidates.length === 1 ? candidates[0] : undefined;
}

function grammar(text: string, { rule, start, end, replacements }: Objection): string | undefined {
  const [replacement] = replacements;
  if (!GRAMMAR.has(rule) || replacements.length !== 1 || !/^[A-Za-z]['’a-z ]*$/.test(text.slice(start, end)))
    return undefined;
  // Only the author knows how an acronym or a name is said, and markup between two words may set them apart.
  const isPlain =
    rule === "AnA"
      ? /^ [a-z]*[aeiou][a-z]{2,}\b/.test(text.slice(end)) && !/^ u/.test(text.slice(end))
      : !/ {2}/.test(text.slice(start, end));
  return isPlain && !text.slice(start, end).includes(MASK) ? replacement : undefined;
}

/** The sure corrections of a passage, with offsets in its doc. */
export async function correctionsOf(
  { start: offset, text }: Passage,
  checker: Checker,
  usage: Usage,
): Promise<Splice[]> {
  const corrections: Splice[] = [];
  for (const objection of await checker.check(text)) {
    const { rule, start, end } = objection;
    // A word that touches anything else may be part of a name, a path or a number.
    if (!/(^|[ (])$/.test(text.slice(0, start)) || !/^([,.;:!?)]*( |$))/.test(text.slice(end))) continue;
    const fixed =
      rule === "SpellCheck"
        ? await spelling(text.slice(start, end), objection, checker, usage)
        : grammar(text, objection);
    const isFree = corrections.every((other) => other.end <= offset + start || offset + end <= other.start);
    if (fixed !== undefined && isFree) corrections.push({ start: offset + start, end: offset + end, text: fixed });
  }
  return corrections.sort((a, b) => a.start - b.start);
}

import { stemmer } from "stemmer";
import { splitWords } from "../base/text.ts";

const STOP_WORDS = new Set(
  `a about an and any are as at be been by can could did do does for from has have how i if in into is it its me my of
  on or our s should so such t than that the their them then there these they this to was we were what when where which
  who why will with would you your`.split(/\s+/),
);
const TOKEN = /[\p{L}\d]+(?:[_-][\p{L}\d]+){0,8}/gu;
const UNSPACED_SCRIPT = /[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Thai}]+/gu;
const MAX_TOKEN_LENGTH = 80;

/** Scripts that are written without spaces are matched by pairs of characters. */
function characterPairs(run: string): string {
  const characters = [...run];
  return ` ${characters.map((character, at) => character + (characters[at + 1] ?? "")).join(" ")} `;
}

function termsOfToken(token: string): string[] {
  const words = splitWords(token);
  const stems = words.filter((word) => !STOP_WORDS.has(word)).map(stemmer);
  // The whole name is a term too, so that `maxRetries` ranks its own uses above other maximums and retries.
  return words.length > 1 ? [...stems, stemmer(words.join(""))] : stems;
}

/** What keyword search matches: the stems of the words in prose and in identifiers. Many texts can share `remembered`. */
export function termsOf(text: string, remembered = new Map<string, string[]>()): string[] {
  const terms: string[] = [];
  for (const token of text.replace(UNSPACED_SCRIPT, characterPairs).match(TOKEN) ?? []) {
    if (token.length > MAX_TOKEN_LENGTH) continue;
    let known = remembered.get(token);
    if (!known) {
      known = termsOfToken(token);
      remembered.set(token, known);
    }
    for (const term of known) terms.push(term);
  }
  return terms;
}

/** How many of the query's different terms the text has. */
export function sharedTerms(query: string, text: string): number {
  const held = new Set(termsOf(text));
  return new Set(termsOf(query).filter((term) => held.has(term))).size;
}

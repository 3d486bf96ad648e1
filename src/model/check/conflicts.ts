import { uniqueBy } from "../../base/collections.ts";
import { listed } from "../../base/text.ts";
import { outsideSpans } from "./sentences.ts";
import type { Statement } from "./statements.ts";
import { oppositesOf, sensesOf, type Term, termsOf } from "./terms.ts";

const NEGATION =
  /\b(?:not|no|never|without|cannot|none|nothing|neither|nor|except|instead of|rather than)\b|n['’]t\b/gi;
const NEGATION_IN_CODE = /!|\b(not|no|none|null|nil|undefined|false|else|unless|empty|continue|err)\b/i;
const IMPLIED_NEGATION =
  /\b(skip|ignor|disabl|prevent|omit|exclud|missing|absent|avoid|refus|reject|unless|but|non|keeps? \w+ from|un(?!d|i|til)[a-z]{3})/i;
const PASSIVE = /\b(is|are|be|been|was|were|gets?) (\w+ )?(\w+(ed|en)|sent|built|kept|made|found|read|run|set|held)\b/i;
const DIRECTIONS = /\b(into|to|from|than)\b/gi;
/** How many terms after a negation it may be taken to cover. */
const NEGATION_REACH = 3;

export function quoted(terms: readonly Term[]): string {
  const distinct = uniqueBy(terms, ({ stem }) => stem).slice(0, 4);
  return listed(distinct.map(({ word }) => `"${word}"`));
}

export function oppositeFault(clause: string, terms: readonly Term[], source: Statement): string | undefined {
  const own = sensesOf(clause);
  const isInSourceOnly = (sense: string): boolean => source.senses.has(sense) && !own.has(sense);
  const reversed = terms.filter((term) => !source.senses.has(term.sense) && oppositesOf(term).some(isInSourceOnly));
  return reversed.length > 0 ? `the excerpts say the opposite of ${quoted(reversed)}` : undefined;
}

/** For each negation, the senses that follow it. */
function negated(text: string): string[][] {
  return [...text.matchAll(NEGATION)].map(({ 0: word, index }) => {
    const [scope = ""] = text.slice(index + word.length).split(/[,;:()]|\.\s/, 1);
    return termsOf(scope)
      .slice(0, NEGATION_REACH)
      .map(({ sense }) => sense);
  });
}

/** `sentence` holds the clause, and may negate it from outside. */
export function negationFault(clause: string, sentence: string, source: Statement): string | undefined {
  const [denied, deniedThere] = [negated(clause), negated(source.text)];
  if (source.isCode) {
    return denied.length > 0 && !NEGATION_IN_CODE.test(source.text) ? "it denies what the code does not" : undefined;
  }
  const agree = (a: string[], b: string[]): boolean => a.length * b.length === 0 || a.some((each) => b.includes(each));
  const deniesMore = denied.some((scope) => !deniedThere.some((other) => agree(scope, other)));
  if (deniesMore && !IMPLIED_NEGATION.test(source.text)) return "it denies what the excerpts do not";
  const own = sensesOf(clause);
  const deniedHere = negated(sentence);
  const affirms = deniedThere.some(
    (scope) => scope.slice(0, 2).some((sense) => own.has(sense)) && !deniedHere.some((other) => agree(scope, other)),
  );
  return affirms && !IMPLIED_NEGATION.test(outsideSpans(sentence)) ? "it affirms what the excerpts deny" : undefined;
}

/** The senses that occur once, in order. Words of direction count, since roles turn on them. */
function landmarks(text: string): string[] {
  const senses = termsOf(text.replace(DIRECTIONS, "$1wards")).map(({ sense }) => sense);
  return senses.filter((sense) => senses.indexOf(sense) === senses.lastIndexOf(sense));
}

/** "A into B" for "B into A": three terms in the reverse of their order, which only the passive voice explains. */
export function orderFault(clause: string, source: Statement): string | undefined {
  if (source.isCode || PASSIVE.test(clause) !== PASSIVE.test(source.text)) return undefined;
  const there = landmarks(source.text);
  const places = landmarks(clause)
    .map((sense) => there.indexOf(sense))
    .filter((place) => place >= 0);
  const isPivot = (place: number, at: number): boolean =>
    places.slice(0, at).some((other) => other > place) && places.slice(at + 1).some((other) => other < place);
  return places.some(isPivot) ? "it turns the excerpts' words around" : undefined;
}

import { holdsSecret } from "../base/secrets.ts";
import { quoted } from "../model/check/conflicts.ts";
import { isNeutral, sensesOf, termsOf } from "../model/check/terms.ts";
import type { Frame } from "./frame.ts";

/** Text that would end a comment, or that a compiler, a doc tool or a test runner would act on. */
const ACTIVE = /\*\/|\/\*|"""|'''|``|>>>|[\\@{}\p{C}\p{Zl}\p{Zp}]|DO NOT EDIT|Deprecated:/u;
const MARKUP = /[`<>[\]*#|~]/;
/** Words that a name such as `isValid` or `NewClient` implies. */
const IMPLIED = sensesOf("return create new check true false compute string");
/** Words that join a sentence about code, and that the code has no reason to hold. */
const CONNECTING = sensesOf("return given specified provided current use value each");
const THIRD_PERSON = /^(\w+ly )?(?!(is|was|has|does|takes|accepts|receives|this|its|as) )[a-z-]+s[ ,]/;
const IMPERATIVE =
  /^(?!(be|do|have|take|accept|receive|see|know|understand|an?|the|this|its) )[a-z-]+([a-rt-z]|ss|us)[ ,]/;
const NOT_A_NOUN_PHRASE = /^(\w+ed (to|as|in|by|for|with)|not|in|to|for|from|of|with|by|on|it) /;

/** Whether code may be quoted in a comment of any style. */
export function isQuotable(code: string): boolean {
  return !ACTIVE.test(code) && !code.includes("`") && !holdsSecret(code);
}

/** A character that the file has is one that its encoding can hold. */
export function textFault(text: string, fileText: string): string | undefined {
  const [mark] = ACTIVE.exec(text) ?? MARKUP.exec(text.replace(/`[^`]+`/g, "")) ?? [];
  const odd = mark ?? text.match(/[^\0-\x7f]/gu)?.find((character) => !fileText.includes(character));
  if (odd) return `it has ${JSON.stringify(odd)}, which is not plain text`;
  return /^[\p{L}\d`].*\.$/u.test(text) ? undefined : "it is not a finished statement";
}

/** Whether prose tells a reader anything that `names` do not. */
export function restatementFault(text: string, names: readonly (string | undefined)[]): string | undefined {
  const known = sensesOf(names.join(" "));
  const adds = termsOf(text).some((term) => !isNeutral(term) && !known.has(term.sense) && !IMPLIED.has(term.sense));
  return adds ? undefined : "it only repeats the name";
}

export function summaryFault(text: string, frame: Frame, imperative = false): string | undefined {
  if (frame.kind === "type") {
    return /^is (an?|the) /.test(text) || THIRD_PERSON.test(text)
      ? undefined
      : "it does not say what the type is or does";
  }
  if (!(imperative ? IMPERATIVE : THIRD_PERSON).test(text)) return "it does not open with what the function does";
  const claimsResult =
    /^(return|yield)s? |\b(and|then) (return|yield)s? (?!nothing|early|immediately|when|once|if)/.test(text);
  return claimsResult && !frame.result ? "the function returns nothing" : undefined;
}

export function nounPhraseFault(text: string): string | undefined {
  return NOT_A_NOUN_PHRASE.test(text) ? "it does not say what the value is" : undefined;
}

/** For a model that cannot judge its own drafts, whose "list", "function" or "new" is as often as not a guess. */
export function guessFault(text: string, { source }: Frame): string | undefined {
  const known = sensesOf(source.text);
  const guessed = termsOf(text).filter(({ sense }) => !known.has(sense) && !CONNECTING.has(sense));
  return guessed.length > 0 ? `the code does not mention ${quoted(guessed)}` : undefined;
}

import { isTest } from "../../repo/paths.ts";
import { kindOf } from "../../search/source-kind.ts";
import { type Mention, placeOf, sentenceOf } from "./page.ts";

const RECORDS_OF_THE_PAST: readonly RegExp[] = [
  /(^|[/_.-])(change-?logs?|release[-_]?notes|whats[-_]?new|upgrading|migrating|breaking|deprecation|(upgrade|migration)[-_](guides?|notes|v?\d+|from|to))([/_.-]|$)/i,
  /(^|\/)(v?\d+[-_]|(major|past|old)[-_])?(changes|releases|news|upgrades?|migration|deprecat(ed|ions?)|legacy|archived?|blog|_?posts|adrs?|rfcs?|proposals?|decisions|versioned[-_]docs)(\/|\.\w+$)/i,
  /(^|\/)(v|version-)?\d+\.(\d+|x)[^/]*(\/|\.mdx?$)|(^|\/)v\d+\.mdx?$|docs?\/v\d+\/|(^|\/)\d{4}-\d\d-\d\d/i,
];
const HEADING_OF_THE_PAST =
  /^\W*(change ?log|changes|history|release notes|removed( \w+)?|deprecations|upgrad(e|ing)|migration)\W*$|\b((release|version) history|what'?s new|(breaking|recent|notable) changes|changes (in|from|since)|(upgrad|migrat)(e|ing|ion) (from|to|guide|notes))\b|^\W*(version |v)?\d+\.\d+\.\d+/im;
const WORDS_OF_THE_PAST =
  /\b(formerly|previously|no longer|used to be|renamed|(was|were|been|now|got|is) (removed|replaced|dropped|called|named|superseded)|(removed|dropped) (in|since|from) v?\d|(prior to|before|until|up to) (version |release )?`?v?\d+\.|(older|earlier|previous|old|prior) (\w+ )?(versions?|releases?|names?)|replaces the|in the past)\b/i;

/** Changelogs, migration guides, posts and versioned docs are right to speak of what is gone. */
export function describesThePresent(file: string): boolean {
  return kindOf(file) !== "history" && !isTest(file) && !RECORDS_OF_THE_PAST.some((pattern) => pattern.test(file));
}

export function speaksOfThePast(mention: Mention): boolean {
  const { trail, form, language } = placeOf(mention);
  if (HEADING_OF_THE_PAST.test(trail)) return true;
  const { text } = sentenceOf(mention);
  if (form === "fence") return language === "diff" && text.trimStart().startsWith("-");
  return WORDS_OF_THE_PAST.test(text.replace(/\s+/g, " "));
}

import { uniqueBy } from "../../base/collections.ts";
import { listed } from "../../base/text.ts";
import { CODE_SPAN, outsideSpans, withoutLinkTargets } from "./sentences.ts";
import type { Statement } from "./statements.ts";
import { isNeutral, isStrongClaim, oppositesOf, sensesOf, type Term, termsOf } from "./terms.ts";

export interface Support {
  /** The statements that the sentence rests on. */
  sources: Statement[];
  fault?: string;
  /** Set when the fault may be no more than a free paraphrase, which a capable model can vouch for. */
  arguable?: boolean;
}

interface Clause {
  text: string;
  terms: Term[];
  /** The senses of the name that the clause is about, if it has one. */
  subject: string[];
}

const MAX_NEW_SHARE = 0.2;
const MIN_TOGETHER_SHARE = 0.75;
const MIN_GROUNDED_TERMS = 2;
const CLAUSE_BREAK = /[,;:()] |\s(?:and|but|or|while|which|whereas|so|then)\s/;
const NEGATION = /\b(not|no|never|without|cannot|none|nothing|neither|nor|unless|instead of|rather than)\b|n't\b/i;
const NEGATION_IN_CODE = /!|\b(not|no|none|null|nil|undefined|false|else|unless|empty|continue|err)\b/i;
const IMPLIED_NEGATION =
  /\b(skip|ignor|disabl|prevent|suppress|omit|exclud|missing|absent|avoid|refus|reject|hid|fail|empty|un[a-z]{3}|non)/i;

function quoted(terms: readonly Term[]): string {
  return listed(
    uniqueBy(terms, ({ stem }) => stem)
      .slice(0, 4)
      .map(({ word }) => `"${word}"`),
  );
}

function clausesOf(sentence: string): Clause[] {
  let subject: string[] = [];
  return withoutLinkTargets(sentence)
    .split(CLAUSE_BREAK)
    .map((text) => {
      const [name] = text.match(CODE_SPAN) ?? [];
      if (name) subject = [...sensesOf(name)];
      return { text, terms: termsOf(outsideSpans(text)), subject };
    });
}

function closestStatement({ terms, subject, text }: Clause, statements: readonly Statement[]): Statement | undefined {
  const senses = [...new Set([...terms.map(({ sense }) => sense), ...sensesOf(text)])];
  const score = (statement: Statement): number => {
    const own = senses.filter((sense) => statement.senses.has(sense)).length;
    const near = senses.filter((sense) => statement.context.has(sense)).length;
    const onSubject = subject.every((sense) => statement.context.has(sense));
    return (onSubject ? 1000 : 0) + near * 10 + own - (statement.isCode ? 0.5 : 0);
  };
  return statements.reduce<Statement | undefined>(
    (best, next) => (best && score(best) >= score(next) ? best : next),
    undefined,
  );
}

/** The part of a statement that shares the most with the clause, since a "not" elsewhere in it is about other things. */
function closestPart(clause: Clause, source: Statement): string {
  const overlap = (part: string): number => {
    const senses = sensesOf(part);
    return clause.terms.filter(({ sense }) => senses.has(sense)).length;
  };
  return source.text.split(CLAUSE_BREAK).reduce((best, part) => (overlap(part) > overlap(best) ? part : best));
}

function contradiction(clause: Clause, source: Statement): string | undefined {
  const own = sensesOf(clause.text);
  const reversed = clause.terms.filter(
    (term) =>
      !source.senses.has(term.sense) && oppositesOf(term).some((sense) => source.senses.has(sense) && !own.has(sense)),
  );
  if (reversed.length > 0) return `the excerpts say the opposite of ${quoted(reversed)}`;
  const unfounded = clause.terms.filter(
    (term) => (isStrongClaim(term) || /^\d/.test(term.word)) && !source.context.has(term.sense),
  );
  if (unfounded.length > 0) return `the excerpts do not claim ${quoted(unfounded)} there`;
  const words = outsideSpans(clause.text);
  if (NEGATION.test(words)) {
    const negations = [NEGATION, IMPLIED_NEGATION, ...(source.isCode ? [NEGATION_IN_CODE] : [])];
    return negations.some((pattern) => pattern.test(source.text)) ? undefined : "it denies what the excerpts do not";
  }
  const dropsNegation = !source.isCode && NEGATION.test(closestPart(clause, source)) && !IMPLIED_NEGATION.test(words);
  return dropsNegation ? "it affirms what the excerpts deny" : undefined;
}

/**
 * Whether the evidence says what a sentence says. Its terms must be the evidence's, give or take inflection, synonyms
 * and a few of its own, and each clause must find its terms together in one statement that it does not contradict.
 * `given` holds the senses of the caller's own words, which need no evidence.
 */
export function findSupport(sentence: string, statements: readonly Statement[], given: ReadonlySet<string>): Support {
  const isKnown = ({ sense }: Term): boolean => statements.some(({ context }) => context.has(sense));
  const clauses = clausesOf(sentence).map((clause) => ({
    ...clause,
    terms: clause.terms.filter(({ sense }) => !given.has(sense)),
  }));
  const claims = clauses.flatMap(({ terms }) => terms).filter((term) => !isNeutral(term));
  const added = claims.filter((term) => !isKnown(term));
  const sources: Statement[] = [];
  const scattered: Term[] = [];
  for (const clause of clauses) {
    const source = clause.terms.length > 0 ? closestStatement(clause, statements) : undefined;
    if (!source) continue;
    const fault = contradiction(clause, source);
    if (fault) return { sources, fault };
    sources.push(source);
    const known = clause.terms.filter((term) => !isNeutral(term) && isKnown(term));
    const apart = known.filter(({ sense }) => !source.context.has(sense));
    if (apart.length > known.length * (1 - MIN_TOGETHER_SHARE)) scattered.push(...apart);
  }
  const grounded = clauses.flatMap(({ terms }) => terms).filter(isKnown);
  if (added.length > claims.length * MAX_NEW_SHARE) {
    return { sources, fault: `the excerpts do not mention ${quoted(added)}`, arguable: grounded.length > 0 };
  }
  if (grounded.length < MIN_GROUNDED_TERMS || claims.length === 0)
    return { sources, fault: "it says nothing specific" };
  if (scattered.length > 0) {
    return { sources, fault: `the excerpts mention ${quoted(scattered)} only about something else`, arguable: true };
  }
  return { sources };
}

import { negationFault, oppositeFault, orderFault, quoted } from "./conflicts.ts";
import { CODE_SPAN, outsideSpans } from "./sentences.ts";
import type { Statement } from "./statements.ts";
import { describesCode, isNeutral, isStrongClaim, sensesOf, type Term, termsOf } from "./terms.ts";

export interface Support {
  /** The statements that the sentence rests on. */
  sources: Statement[];
  fault?: string;
  /** Set when the fault may be no more than a free paraphrase, which a capable model can vouch for. */
  arguable?: boolean;
}

export interface Grounds {
  statements: readonly Statement[];
  /** The senses of the caller's own words, which need no evidence. */
  given: ReadonlySet<string>;
  /** Whether the sentence goes on from the caller's words. */
  hasLead: boolean;
  /** The names that belong to some statements and not to others. The rest may be said to do anything that is shown. */
  anchored: ReadonlySet<string>;
}

interface Clause {
  text: string;
  terms: Term[];
  /** Its anchored names, or those of the clause before it. */
  names: string[];
}

const MIN_GROUNDED_TERMS = 2;
const CLAUSE_BREAK = /[,;:()] |\s(?:and|but|or|while|which|whereas|so|then)\s/;

function clausesOf(sentence: string, { given, anchored }: Grounds): Clause[] {
  let names: string[] = [];
  return sentence.split(CLAUSE_BREAK).map((text) => {
    const own = [...text.matchAll(CODE_SPAN)].map((match) => match[1] as string).filter((name) => anchored.has(name));
    names = own.length > 0 ? own : names.slice(0, 1);
    return { text, names, terms: termsOf(outsideSpans(text)).filter(({ sense }) => !given.has(sense)) };
  });
}

function isAboutOthers({ names }: Clause, statement: Statement): boolean {
  return names.length > 0 && !names.some((name) => statement.names.has(name));
}

function closestStatement(clause: Clause, statements: readonly Statement[]): Statement | undefined {
  const senses = [...new Set(clause.terms.map(({ sense }) => sense))];
  const score = (statement: Statement): number => {
    const near = senses.filter((sense) => statement.context.has(sense)).length;
    const own = senses.filter((sense) => statement.senses.has(sense)).length;
    const named = clause.names.filter((name) => statement.names.has(name)).length;
    return (isAboutOthers(clause, statement) ? -1000 : 0) + near * 10 + own + named - (statement.isCode ? 0.5 : 0);
  };
  const scores = statements.map(score);
  return statements[scores.indexOf(Math.max(...scores))];
}

/** What no paraphrase can excuse. */
function flatFault(clause: Clause, source: Statement, isKnown: (term: Term) => boolean): string | undefined {
  const unfounded = clause.terms.filter((term) =>
    /^\d/.test(term.word) ? !source.context.has(term.sense) : isStrongClaim(term) && !isKnown(term),
  );
  return unfounded.length > 0 ? `the excerpts do not claim ${quoted(unfounded)}` : undefined;
}

function termFault(clause: Clause, source: Statement, isKnown: (term: Term) => boolean): string | undefined {
  const isFree = (term: Term): boolean => isNeutral(term) || (source.isCode && describesCode(term));
  const apart = clause.terms.filter((term) => !isFree(term) && !source.context.has(term.sense));
  const added = apart.filter((term) => !isKnown(term));
  if (added.length > 0) return `the excerpts do not mention ${quoted(added)}`;
  if (apart.length > 0) return `the excerpts mention ${quoted(apart)} only about something else`;
  return isAboutOthers(clause, source) ? `the excerpts do not say that of \`${clause.names[0]}\`` : undefined;
}

/**
 * Whether the evidence says what a sentence says. Each clause must find its terms, give or take inflection and
 * synonyms, together in one statement that is about the same names, and must not negate or reverse that statement.
 */
export function findSupport(sentence: string, grounds: Grounds): Support {
  const { statements } = grounds;
  const isKnown = ({ sense }: Term): boolean => statements.some(({ context }) => context.has(sense));
  const clauses = clausesOf(sentence, grounds);
  const sources: Statement[] = [];
  let doubt: string | undefined;
  for (const clause of clauses) {
    const source = clause.terms.length > 0 ? closestStatement(clause, statements) : undefined;
    if (!source) continue;
    const fault = flatFault(clause, source, isKnown);
    if (fault) return { sources, fault };
    sources.push(source);
    doubt ??=
      oppositeFault(outsideSpans(clause.text), clause.terms, source) ??
      termFault(clause, source, isKnown) ??
      negationFault(clause.text, sentence, source) ??
      orderFault(clause.text, source);
  }
  const terms = clauses.flatMap((clause) => clause.terms);
  const grounded = terms.filter(isKnown).length;
  if (doubt) return { sources, fault: doubt, arguable: grounded > 0 || sentence.includes("`") };
  const isTelling = !terms.every(isNeutral);
  if (isTelling && grounded + sensesOf(sentence.match(CODE_SPAN)?.[1] ?? "").size >= MIN_GROUNDED_TERMS)
    return { sources };
  // One word can be enough after a lead, as in "a library for hashing", but it can also be chance.
  return { sources, fault: "it says nothing specific", arguable: isTelling && grounded > 0 && grounds.hasLead };
}

const SATURATION = 1.2;
const LENGTH_WEIGHT = 0.6;
// A long query has several parts, and no chunk is expected to hold them all.
const MOST_TERMS_EXPECTED = 6;

export interface KeywordMatch {
  score: number;
  /** The share of the query that the document has, with rare terms counting for more. From 0 to 1. */
  coverage: number;
}

/** For each piece, the number of the document that it is part of. A piece with none is left out, even of the statistics. */
type Grouping = readonly (number | undefined)[];

function addTo(sums: Map<number, number>, document: number | undefined, amount = 0): void {
  if (document !== undefined) sums.set(document, (sums.get(document) ?? 0) + amount);
}

/** Okapi BM25 over pieces of text, which are numbered as they are added. Each query groups them into documents. */
export class Bm25 {
  /** For each term, a piece's number and then the term's count in it, repeated. */
  readonly #postings = new Map<string, number[]>();
  readonly #lengths: number[] = [];

  add(terms: readonly string[]): void {
    const piece = this.#lengths.push(terms.length) - 1;
    for (const term of terms) {
      const postings = this.#postings.get(term);
      if (!postings) this.#postings.set(term, [piece, 1]);
      else if (postings[postings.length - 2] === piece) postings.push((postings.pop() ?? 0) + 1);
      else postings.push(piece, 1);
    }
  }

  /** The documents that have any of the terms. */
  match(query: readonly string[], grouping: Grouping): Map<number, KeywordMatch> {
    const lengths = new Map<number, number>();
    for (const [piece, length] of this.#lengths.entries()) addTo(lengths, grouping[piece], length);
    const meanLength = [...lengths.values()].reduce((sum, length) => sum + length, 0) / lengths.size;
    const terms = [...new Set(query)].map((term) => {
      const counts = this.#counts(term, grouping);
      // Smoothed, so that a term still counts in a repository of a few chunks that all have it.
      return { counts, weight: Math.log(1 + (lengths.size + 1) / (counts.size + 1)) };
    });
    const expected = terms.toSorted((a, b) => b.weight - a.weight).slice(0, MOST_TERMS_EXPECTED);
    const wholeWeight = expected.reduce((sum, { weight }) => sum + weight, 0);
    const matches = new Map<number, KeywordMatch>();
    for (const { counts, weight } of terms) {
      for (const [document, count] of counts) {
        const length = 1 - LENGTH_WEIGHT + (LENGTH_WEIGHT * (lengths.get(document) ?? 0)) / meanLength;
        const match = matches.get(document) ?? { score: 0, coverage: 0 };
        match.score += (weight * count * (SATURATION + 1)) / (count + SATURATION * length);
        match.coverage = Math.min(1, match.coverage + weight / wholeWeight);
        matches.set(document, match);
      }
    }
    return matches;
  }

  #counts(term: string, grouping: Grouping): Map<number, number> {
    const postings = this.#postings.get(term) ?? [];
    const counts = new Map<number, number>();
    for (let at = 0; at < postings.length; at += 2) addTo(counts, grouping[postings[at] ?? 0], postings[at + 1]);
    return counts;
  }
}

const SATURATION = 1.2;
const LENGTH_WEIGHT = 0.6;
// A long query has several parts, and no chunk is expected to hold them all.
const MOST_TERMS_EXPECTED = 6;

export interface KeywordMatch {
  score: number;
  /** The share of the query that the document has, with rare terms counting for more. From 0 to 1. */
  coverage: number;
}

/** Okapi BM25 over documents that are numbered in the order that they were added. */
export class Bm25 {
  /** For each term, a document's number and then the term's count in it, repeated. */
  readonly #postings = new Map<string, number[]>();
  readonly #lengths: number[] = [];

  add(terms: readonly string[]): void {
    const document = this.#lengths.push(terms.length) - 1;
    for (const term of terms) {
      const postings = this.#postings.get(term);
      if (!postings) this.#postings.set(term, [document, 1]);
      else if (postings[postings.length - 2] === document) postings.push((postings.pop() ?? 0) + 1);
      else postings.push(document, 1);
    }
  }

  /** The allowed documents that have any of the terms. The others count for nothing, not even in the statistics. */
  match(query: readonly string[], allowed: readonly boolean[]): Map<number, KeywordMatch> {
    const lengths = this.#lengths.filter((_, document) => allowed[document]);
    const meanLength = lengths.reduce((sum, length) => sum + length, 0) / lengths.length;
    const terms = [...new Set(query)].map((term) => {
      const counts = this.#counts(term, allowed);
      // Smoothed, so that a term still counts in a repository of a few chunks that all have it.
      return { counts, weight: Math.log(1 + (lengths.length + 1) / (counts.size + 1)) };
    });
    const expected = terms.toSorted((a, b) => b.weight - a.weight).slice(0, MOST_TERMS_EXPECTED);
    const wholeWeight = expected.reduce((sum, { weight }) => sum + weight, 0);
    const matches = new Map<number, KeywordMatch>();
    for (const { counts, weight } of terms) {
      for (const [document, count] of counts) {
        const length = 1 - LENGTH_WEIGHT + (LENGTH_WEIGHT * (this.#lengths[document] ?? 0)) / meanLength;
        const match = matches.get(document) ?? { score: 0, coverage: 0 };
        match.score += (weight * count * (SATURATION + 1)) / (count + SATURATION * length);
        match.coverage = Math.min(1, match.coverage + weight / wholeWeight);
        matches.set(document, match);
      }
    }
    return matches;
  }

  #counts(term: string, allowed: readonly boolean[]): Map<number, number> {
    const postings = this.#postings.get(term) ?? [];
    const counts = new Map<number, number>();
    for (let at = 0; at < postings.length; at += 2) {
      const document = postings[at] ?? 0;
      if (allowed[document]) counts.set(document, postings[at + 1] ?? 0);
    }
    return counts;
  }
}

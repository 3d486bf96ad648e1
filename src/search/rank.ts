import type { KeywordMatch } from "./bm25.ts";
import type { Chunk } from "./chunks.ts";
import { kindOf, type SourceKind } from "./source-kind.ts";

const KEYWORD_SHARE = 0.5;
// Tests and changelogs repeat a feature's words without explaining it.
const KIND_WEIGHTS: Record<SourceKind, number> = {
  code: 1,
  docs: 1,
  config: 0.9,
  issues: 0.9,
  examples: 0.85,
  tests: 0.7,
  history: 0.7,
};
const MIN_RELEVANCE = 0.3;

/** What each kind of search made of the query. A kind that did not run is absent. */
export interface Signals {
  keywords?: ReadonlyMap<Chunk, KeywordMatch>;
  cosines?: ReadonlyMap<Chunk, number>;
}

export interface Ranked {
  chunk: Chunk;
  /** Orders the chunks of one query. */
  score: number;
  /** From 0 to 1, and comparable between queries. */
  relevance: number;
}

function blend({ keywords, cosines }: Signals, byKeyword: number, byMeaning: number): number {
  if (!cosines) return byKeyword;
  return keywords ? KEYWORD_SHARE * byKeyword + (1 - KEYWORD_SHARE) * byMeaning : byMeaning;
}

/** Fuses the signals, best first. */
export function rank(signals: Signals): Ranked[] {
  const { keywords, cosines } = signals;
  const bestCosine = Math.max(Number.EPSILON, ...(cosines?.values() ?? []));
  return [...((cosines ?? keywords)?.keys() ?? [])]
    .map((chunk) => {
      const { score = 0, coverage = 0 } = keywords?.get(chunk) ?? {};
      const cosine = cosines?.get(chunk) ?? 0;
      return {
        chunk,
        score: blend(signals, score, cosine / bestCosine) * KIND_WEIGHTS[kindOf(chunk.file)],
        relevance: blend(signals, coverage, cosine),
      };
    })
    .sort((a, b) => b.score - a.score);
}

export function isRelevant({ relevance }: Ranked): boolean {
  return relevance >= MIN_RELEVANCE;
}

import type { KeywordMatch } from "./bm25.ts";
import type { Chunk } from "./chunks.ts";
import { kindOf, type SourceKind } from "./source-kind.ts";

// The shares and thresholds were chosen on bench/ask/tuning-questions.json.
const KEYWORD_SHARE_OF_SCORE = 0.4;
const KEYWORD_SHARE_OF_RELEVANCE = 0.25;
/** Unless one chunk is this relevant, the repository has nothing on the query. */
const MIN_BEST_RELEVANCE = { withMeaning: 0.3, keywordsAlone: 0.35 };
const MIN_RELEVANCE = 0.2;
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

/** What each kind of search made of the query. A kind that did not run is absent. */
export interface Signals {
  keywords?: ReadonlyMap<Chunk, KeywordMatch>;
  cosines?: ReadonlyMap<Chunk, number>;
}

interface Ranked {
  chunk: Chunk;
  /** Orders the chunks of one query. */
  score: number;
  /** From 0 to 1, and comparable between queries. */
  relevance: number;
}

function keywordShare({ keywords, cosines }: Signals, whereBothRan: number): number {
  if (!cosines) return 1;
  return keywords ? whereBothRan : 0;
}

function blend(share: number, byKeyword: number, byMeaning: number): number {
  return share * byKeyword + (1 - share) * byMeaning;
}

/** Fuses the signals, best first. */
export function rank(signals: Signals): Ranked[] {
  const { keywords, cosines } = signals;
  const ofScore = keywordShare(signals, KEYWORD_SHARE_OF_SCORE);
  const ofRelevance = keywordShare(signals, KEYWORD_SHARE_OF_RELEVANCE);
  const bestCosine = Math.max(Number.EPSILON, ...(cosines?.values() ?? []));
  return [...((cosines ?? keywords)?.keys() ?? [])]
    .map((chunk) => {
      const { score = 0, coverage = 0 } = keywords?.get(chunk) ?? {};
      const cosine = cosines?.get(chunk) ?? 0;
      return {
        chunk,
        score: blend(ofScore, score, cosine / bestCosine) * KIND_WEIGHTS[kindOf(chunk.file)],
        relevance: blend(ofRelevance, coverage, cosine),
      };
    })
    .sort((a, b) => b.score - a.score);
}

/** Best first, without the irrelevant ones. */
export function relevantChunks(signals: Signals): Chunk[] {
  const ranked = rank(signals).filter(({ relevance }) => relevance >= MIN_RELEVANCE);
  const needed = MIN_BEST_RELEVANCE[signals.cosines ? "withMeaning" : "keywordsAlone"];
  return ranked.some(({ relevance }) => relevance >= needed) ? ranked.map(({ chunk }) => chunk) : [];
}

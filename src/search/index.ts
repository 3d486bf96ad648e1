import { lazy } from "../base/collections.ts";
import { messageOf } from "../base/errors.ts";
import type { Location } from "../base/plan.ts";
import { type CorpusSource, readCorpus } from "./corpus.ts";
import { KeywordIndex } from "./keyword-index.ts";
import { rank, relevantChunks, type Signals } from "./rank.ts";
import { SemanticIndex } from "./semantic-index.ts";

// Small, so that a first README does not wait for the index. Each query also embeds its best keyword matches.
const DEFAULT_BUDGET = 64;
const KEYWORD_CANDIDATES = 24;

export interface Hit extends Location {
  text: string;
}

export interface SearchOptions {
  limit: number;
  /** Limits the files that hits come from. */
  only?: (path: string) => boolean;
  /** Both unless set. A search by keywords loads no embedder and depends on the files in `only` alone. */
  by?: "keywords" | "meaning";
}

export interface SearchIndex {
  /** The relevant chunks, best first. Irrelevant ones are dropped, so there may be none. */
  search(query: string, options: SearchOptions): Promise<Hit[]>;
  /** The chunk that holds a line. Nothing for a file that is not indexed. */
  chunkAt(place: Location): Hit | undefined;
}

export interface IndexSource extends CorpusSource {
  cacheFolder?: string;
  /** How many more chunks this run embeds ahead of its queries, the most useful first. */
  budget?: number;
  /** Installs the optional packages, for a door that puts that off until they are needed. */
  installStack?: () => Promise<void>;
}

function hitOf({ file, line, text }: Hit): Hit {
  return { file, line, text };
}

export async function buildIndex(source: IndexSource): Promise<SearchIndex> {
  const { cacheFolder, reporter, budget = DEFAULT_BUDGET } = source;
  const chunks = await readCorpus(source);
  const keywordIndex = new KeywordIndex(chunks);
  const semanticIndex = lazy(async () => {
    try {
      await source.installStack?.();
      return await SemanticIndex.open(chunks, { cacheFolder, reporter, budget });
    } catch (error) {
      reporter.notice(`Searching by keywords only. ${messageOf(error)}`);
      return undefined;
    }
  });

  async function signalsFor(query: string, { only = () => true, by }: SearchOptions): Promise<Signals> {
    const keywords = by === "meaning" ? undefined : keywordIndex.match(query, only);
    if (by === "keywords" || chunks.length === 0) return { keywords };
    const best = rank({ keywords }).slice(0, KEYWORD_CANDIDATES);
    const candidates = best.map(({ chunk }) => chunk);
    return { keywords, cosines: await (await semanticIndex())?.match(query, candidates, only) };
  }

  // One at a time: each search may add vectors, and its results must not depend on a race.
  let previous: Promise<unknown> = Promise.resolve();
  return {
    async search(query, options) {
      const signals = previous.then(() => signalsFor(query, options));
      previous = signals.catch(() => {});
      return relevantChunks(await signals)
        .slice(0, options.limit)
        .map(hitOf);
    },
    chunkAt({ file, line }) {
      const ofFile = chunks.filter((chunk) => chunk.file === file).sort((a, b) => a.line - b.line);
      const chunk = ofFile.findLast((each) => each.line <= line) ?? ofFile[0];
      return chunk && hitOf(chunk);
    },
  };
}

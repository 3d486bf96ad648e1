import { groupBy } from "../base/collections.ts";
import { Bm25, type KeywordMatch } from "./bm25.ts";
import type { Chunk } from "./chunks.ts";
import { termsOf } from "./terms.ts";

const FILE_SHARE = 0.3;

function bestScore(matches: Iterable<KeywordMatch>): number {
  let best = 0;
  for (const { score } of matches) best = Math.max(best, score);
  return best;
}

/** BM25 over chunks and over whole files, since a file that is about the query lends weight to its chunks. */
export class KeywordIndex {
  readonly #chunks: { chunk: Chunk; fileNumber: number }[] = [];
  readonly #files: string[] = [];
  readonly #bm25 = new Bm25();

  constructor(chunks: readonly Chunk[]) {
    const remembered = new Map<string, string[]>();
    for (const [file, chunksOfFile] of groupBy(chunks, ({ file }) => file)) {
      const fileNumber = this.#files.push(file) - 1;
      for (const chunk of chunksOfFile) {
        this.#chunks.push({ chunk, fileNumber });
        this.#bm25.add(termsOf(`${file} ${chunk.title} ${chunk.text}`, remembered));
      }
    }
  }

  /** The allowed chunks that share a term with the query. Scores run from 0 to 1. */
  match(query: string, only: (path: string) => boolean): Map<Chunk, KeywordMatch> {
    const terms = termsOf(query);
    const allowedFiles = this.#files.map((file) => only(file));
    const byFile = this.#chunks.map(({ fileNumber }) => (allowedFiles[fileNumber] ? fileNumber : undefined));
    const byChunk = byFile.map((fileNumber, number) => (fileNumber === undefined ? undefined : number));
    const files = this.#bm25.match(terms, byFile);
    const found = [...this.#bm25.match(terms, byChunk)].flatMap(([number, own]) => {
      const entry = this.#chunks[number];
      const file = entry && files.get(entry.fileNumber);
      return entry && file ? { chunk: entry.chunk, own, file } : [];
    });
    const bestOwn = bestScore(found.map(({ own }) => own));
    const bestFile = bestScore(found.map(({ file }) => file));
    return new Map(
      found.map(({ chunk, own, file }) => {
        const score = ((1 - FILE_SHARE) * own.score) / bestOwn + (FILE_SHARE * file.score) / bestFile;
        return [chunk, { score, coverage: own.coverage }];
      }),
    );
  }
}

import { join } from "node:path";
import { groupBy, uniqueBy } from "../base/collections.ts";
import { shortHash } from "../base/hash.ts";
import type { Reporter } from "../base/reporter.ts";
import { splitWords } from "../base/text.ts";
import type { Chunk } from "./chunks.ts";
import { type Embedder, openEmbedder } from "./embedder.ts";
import { VectorStore } from "./vector-store.ts";

// The number changes with the embedder, with `embeddedText` and with the file's layout.
const CACHE_FILE = "vectors-1.bin";
const MAX_EMBEDDED_AHEAD = 20_000;
const NEAREST = 40;
const PROGRESS_FROM = 200;

export interface SemanticOptions {
  cacheFolder?: string;
  reporter: Reporter;
  /** How many chunks to embed now, beside those that earlier runs embedded. */
  budget: number;
}

/** The embedder knows English, not code: it reads words better, and faster, than identifiers and punctuation. */
export function embeddedText({ file, title, text }: Chunk): string {
  const name = file.slice(file.lastIndexOf("/") + 1).replace(/\.\w+$/, "");
  return `${splitWords(`${name} ${title}`).join(" ")}: ${splitWords(text).join(" ")}`;
}

/** Finds chunks by meaning. A vector's key is the hash of its chunk, so only changed chunks are embedded again. */
export class SemanticIndex {
  readonly #embedder: Embedder;
  readonly #store: VectorStore;
  readonly #keys: Map<Chunk, string>;
  readonly #chunksByKey: Map<string, Chunk[]>;

  private constructor(embedder: Embedder, store: VectorStore, keys: Map<Chunk, string>) {
    this.#embedder = embedder;
    this.#store = store;
    this.#keys = keys;
    this.#chunksByKey = groupBy(keys.keys(), (chunk) => this.#keyOf(chunk));
  }

  /** `chunks` come most useful first. */
  static async open(
    chunks: readonly Chunk[],
    { cacheFolder, reporter, budget }: SemanticOptions,
  ): Promise<SemanticIndex> {
    const embedder = await openEmbedder(reporter);
    const keys = new Map(chunks.map((chunk) => [chunk, shortHash(`${chunk.file}\0${chunk.title}\0${chunk.text}`, 16)]));
    const used = new Set(keys.values());
    const store = await VectorStore.open(cacheFolder && join(cacheFolder, CACHE_FILE), (key) => used.has(key));
    const index = new SemanticIndex(embedder, store, keys);
    const next = index.#unembedded(chunks.slice(0, MAX_EMBEDDED_AHEAD)).slice(0, budget);
    await index.#embed(next, (done) => {
      if (next.length >= PROGRESS_FROM) reporter.progress("Indexing", done, next.length);
    });
    return index;
  }

  /** The cosine to the query of its nearest chunks, and of `candidates`, which are embedded now where need be. */
  async match(
    query: string,
    candidates: readonly Chunk[],
    only: (path: string) => boolean,
  ): Promise<Map<Chunk, number>> {
    await this.#embed(this.#unembedded(candidates));
    const [vector = new Float32Array()] = await this.#embedder.embed([splitWords(query).join(" ")]);
    const chunksOf = (key: string): Chunk[] => this.#chunksByKey.get(key) ?? [];
    const nearest = this.#store
      .nearest(vector, NEAREST, (key) => chunksOf(key).some(({ file }) => only(file)))
      .flatMap(chunksOf);
    return new Map(
      [...candidates, ...nearest].map((chunk) => [chunk, this.#store.similarity(this.#keyOf(chunk), vector)]),
    );
  }

  #keyOf(chunk: Chunk): string {
    return this.#keys.get(chunk) ?? "";
  }

  #unembedded(chunks: readonly Chunk[]): Chunk[] {
    const lacking = chunks.filter((chunk) => !this.#store.has(this.#keyOf(chunk)));
    return uniqueBy(lacking, (chunk) => this.#keyOf(chunk));
  }

  async #embed(chunks: readonly Chunk[], onProgress?: (done: number) => void): Promise<void> {
    if (chunks.length === 0) return;
    const vectors = await this.#embedder.embed(chunks.map(embeddedText), onProgress);
    await this.#store.add(
      chunks.map((chunk) => this.#keyOf(chunk)),
      vectors,
    );
  }
}

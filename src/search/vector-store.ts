import { createHash } from "node:crypto";
import { readFile } from "node:fs/promises";
import { deserialize, serialize } from "node:v8";
import { writeAtomically } from "../repo/write.ts";
import { Graph } from "./graph.ts";

// Vectors of other branches and of old text are kept until they outnumber this.
const MAX_UNUSED = 5000;
const DIGEST_LENGTH = 32;

interface Saved {
  keys: string[];
  vectors: Float32Array[];
  graph?: Buffer;
}

function digestOf(bytes: Buffer): Buffer {
  return createHash("sha256").update(bytes).digest();
}

async function readSaved(path: string): Promise<Saved | undefined> {
  try {
    const bytes = await readFile(path);
    const body = bytes.subarray(DIGEST_LENGTH);
    return digestOf(body).equals(bytes.subarray(0, DIGEST_LENGTH)) ? deserialize(body) : undefined;
  } catch {
    return undefined;
  }
}

function withoutUnused(saved: Saved, isUsed: (key: string) => boolean): Saved {
  const used = saved.keys.map(isUsed);
  if (used.filter((isKept) => !isKept).length <= MAX_UNUSED) return saved;
  return { keys: saved.keys.filter((_, row) => used[row]), vectors: saved.vectors.filter((_, row) => used[row]) };
}

function dot(a: Float32Array, b: Float32Array): number {
  let sum = 0;
  for (let at = 0; at < a.length; at++) sum += (a[at] ?? 0) * (b[at] ?? 0);
  return sum;
}

/** Vectors by the hash of their text, kept in one cache file together with their graph. */
export class VectorStore {
  readonly #path?: string;
  readonly #keys: string[];
  readonly #vectors: Float32Array[];
  readonly #byKey: Map<string, Float32Array | undefined>;
  readonly #graph?: Graph;

  private constructor(path: string | undefined, { keys, vectors }: Saved, graph: Graph | undefined) {
    this.#path = path;
    this.#keys = keys;
    this.#vectors = vectors;
    this.#byKey = new Map(keys.map((key, row) => [key, vectors[row]]));
    this.#graph = graph;
    graph?.extendTo(vectors);
  }

  /** A missing or damaged file gives an empty store. */
  static async open(path: string | undefined, isUsed: (key: string) => boolean): Promise<VectorStore> {
    const read = path === undefined ? undefined : await readSaved(path);
    const saved = withoutUnused(read ?? { keys: [], vectors: [] }, isUsed);
    return new VectorStore(path, saved, await Graph.open(saved.graph).catch(() => undefined));
  }

  has(key: string): boolean {
    return this.#byKey.has(key);
  }

  async add(keys: readonly string[], vectors: readonly Float32Array[]): Promise<void> {
    for (const [position, vector] of vectors.entries()) {
      const key = keys[position] ?? "";
      this.#keys.push(key);
      this.#vectors.push(vector);
      this.#byKey.set(key, vector);
    }
    this.#graph?.extendTo(this.#vectors);
    // A cache that cannot be written only costs time.
    if (this.#path) await this.#save(this.#path).catch(() => {});
  }

  similarity(key: string, vector: Float32Array): number {
    const held = this.#byKey.get(key);
    return held ? dot(held, vector) : 0;
  }

  /** The keys of the nearest vectors. Without hnswlib, every vector is compared. */
  nearest(vector: Float32Array, count: number, allowed: (key: string) => boolean): string[] {
    if (this.#graph) {
      const keyAt = (row: number): string => this.#keys[row] ?? "";
      return this.#graph.nearest(vector, count, (row) => allowed(keyAt(row))).map(keyAt);
    }
    return this.#keys
      .filter(allowed)
      .map((key) => ({ key, similarity: this.similarity(key, vector) }))
      .sort((a, b) => b.similarity - a.similarity)
      .slice(0, count)
      .map(({ key }) => key);
  }

  async #save(path: string): Promise<void> {
    const graph = await this.#graph?.toBytes();
    const body = serialize({ keys: this.#keys, vectors: this.#vectors, graph } satisfies Saved);
    await writeAtomically(path, Buffer.concat([digestOf(body), body]));
  }
}

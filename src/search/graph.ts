import { randomUUID } from "node:crypto";
import { readFile, rm, writeFile } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import type { HierarchicalNSW } from "hnswlib-node";
import { importFromStack } from "../repo/model-stack.ts";
import { DIMENSIONS } from "./embedder.ts";

type Hnswlib = typeof import("hnswlib-node");

const LINKS = 16;
const SEARCH_BREADTH = 128;

export async function importHnswlib(): Promise<Hnswlib | undefined> {
  return importFromStack<{ default: Hnswlib }>("hnswlib-node").then(
    (module) => module.default,
    () => undefined,
  );
}

/** hnswlib reads and writes only named files, and not atomically, so its bytes pass through a private one. */
async function withScratchFile<Result>(use: (path: string) => Promise<Result>): Promise<Result> {
  const path = join(tmpdir(), `docvouch-${randomUUID()}.hnsw`);
  try {
    await writeFile(path, "", { flag: "wx", mode: 0o600 });
    return await use(path);
  } finally {
    await rm(path, { force: true });
  }
}

/** An HNSW graph over unit vectors, which are numbered in the order that they were added. */
export class Graph {
  readonly #index: HierarchicalNSW;

  private constructor(index: HierarchicalNSW) {
    this.#index = index;
    index.setEf(SEARCH_BREADTH);
  }

  /** Nothing where hnswlib is not built. `saved` must be verified: hnswlib trusts what it reads. */
  static async open(saved?: Buffer): Promise<Graph | undefined> {
    const hnswlib = await importHnswlib();
    if (!hnswlib) return undefined;
    const index = new hnswlib.HierarchicalNSW("ip", DIMENSIONS);
    if (saved?.length) {
      await withScratchFile(async (path) => {
        await writeFile(path, saved);
        index.readIndexSync(path);
      });
    } else {
      index.initIndex(1, LINKS, SEARCH_BREADTH);
    }
    return new Graph(index);
  }

  /** Adds the vectors past those that it already holds. */
  extendTo(vectors: readonly Float32Array[]): void {
    const held = this.#index.getCurrentCount();
    if (vectors.length > this.#index.getMaxElements()) this.#index.resizeIndex(vectors.length);
    for (const [offset, vector] of vectors.slice(held).entries()) this.#index.addPoint([...vector], held + offset);
  }

  nearest(vector: Float32Array, count: number, allowed: (row: number) => boolean): number[] {
    const wanted = Math.min(count, this.#index.getCurrentCount());
    return wanted > 0 ? this.#index.searchKnn([...vector], wanted, allowed).neighbors : [];
  }

  toBytes(): Promise<Buffer> {
    return withScratchFile((path) => {
      this.#index.writeIndexSync(path);
      return readFile(path);
    });
  }
}

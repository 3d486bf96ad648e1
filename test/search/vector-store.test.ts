import { join } from "node:path";
import { afterEach, expect, it, vi } from "vitest";
import { DIMENSIONS } from "../../src/search/embedder.ts";
import { Graph } from "../../src/search/graph.ts";
import { VectorStore } from "../../src/search/vector-store.ts";
import { scratchFolder } from "../support/repository.ts";

/** Points on a half circle, so that the nearest are those with the nearest numbers. */
function pointAt(number: number) {
  const vector = new Float32Array(DIMENSIONS);
  vector.set([Math.cos(number / 100), Math.sin(number / 100)]);
  return vector;
}

async function savedStore() {
  const path = join(scratchFolder(), "vectors.bin");
  const numbers = [...Array(300).keys()];
  await (await VectorStore.open(path, () => true)).add(numbers.map(String), numbers.map(pointAt));
  return path;
}

const nearestEven = (store: VectorStore) => store.nearest(pointAt(100.5), 3, (key) => Number(key) % 2 === 0);

afterEach(() => void vi.restoreAllMocks());

it("finds the nearest allowed vectors after it is opened again", async () => {
  expect(nearestEven(await VectorStore.open(await savedStore(), () => true))).toEqual(["100", "102", "98"]);
});

it("finds the same without hnswlib, and in a file that was saved without it", async () => {
  vi.spyOn(Graph, "open").mockResolvedValue(undefined);
  const path = await savedStore();
  expect(nearestEven(await VectorStore.open(path, () => true))).toEqual(["100", "102", "98"]);
  vi.restoreAllMocks();
  expect(nearestEven(await VectorStore.open(path, () => true))).toEqual(["100", "102", "98"]);
});

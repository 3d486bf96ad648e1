import { expect, onTestFinished, test, vi } from "vitest";
import { openWorkTree } from "../../src/repo/open.ts";
import { WorkTreeMemory } from "../../src/repo/work-tree-memory.ts";
import { createRepository } from "../support/repository.ts";

test("a server reads an old file once, and again when it changes within its size", async () => {
  const repository = createRepository({ "a.txt": "one", "b.txt": "two" });
  const memory = new WorkTreeMemory();
  const read = async (path) => (await openWorkTree(repository.root, memory)).bytes(path);
  // A file that was just written may be written again under the same time.
  expect(await read("a.txt")).not.toBe(await read("a.txt"));

  vi.useFakeTimers({ toFake: ["Date"], now: Date.now() + 60_000 });
  onTestFinished(() => vi.useRealTimers());
  expect(await read("a.txt")).toBe(await read("a.txt"));
  repository.write({ "a.txt": "uno" });
  expect(String(await read("a.txt"))).toBe("uno");
  repository.write({ "a.txt": null });
  expect(await read("a.txt")).toBeUndefined();
});

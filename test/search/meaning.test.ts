import { readdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { afterEach, describe, expect, it, vi } from "vitest";
import { diagnoseSearch } from "../../src/search/diagnose.ts";
import { openEmbedder } from "../../src/search/embedder.ts";
import { buildIndex } from "../../src/search/index.ts";
import { installEmbedder } from "../support/embedder.ts";
import { silentReporter } from "../support/reporter.ts";
import { type Files, scratchFolder } from "../support/repository.ts";
import { openFiles, SHOP } from "../support/shop.ts";

const embedder = await installEmbedder();
const IN_OTHER_WORDS = "How do I scale down a picture?";

async function indexOf(files: Files, options: { cacheFolder?: string; budget?: number } = {}) {
  const project = await openFiles(files);
  return buildIndex({ snapshot: project.snapshot, facts: await project.facts(), reporter: silentReporter, ...options });
}

/** The chunks that one run embeds for a query. */
async function embeddedBy(files: Files, options: Parameters<typeof indexOf>[1], query = "zebra") {
  const embed = vi.spyOn(await openEmbedder(silentReporter), "embed");
  await (await indexOf(files, options)).search(query, { limit: 5 });
  const texts = embed.mock.calls.flatMap(([each]) => each).filter((text) => text !== query);
  embed.mockRestore();
  return texts;
}

afterEach(() => void vi.restoreAllMocks());

describe.skipIf(!embedder)("search by meaning", () => {
  it("finds what keywords miss", async () => {
    const index = await indexOf(SHOP);
    expect(await index.search(IN_OTHER_WORDS, { limit: 5, by: "keywords" })).toEqual([]);
    expect(await index.search(IN_OTHER_WORDS, { limit: 5 })).toMatchObject([{ file: "src/thumbnail.js" }]);
  });

  it("drops the nearest chunks where they are irrelevant", async () => {
    expect(await (await indexOf(SHOP)).search("Who painted the Sistine Chapel?", { limit: 5 })).toEqual([]);
  });

  it("keeps to the files in `only`", async () => {
    const only = (path: string) => path !== "src/thumbnail.js";
    expect(await (await indexOf(SHOP)).search(IN_OTHER_WORDS, { limit: 5, only })).toEqual([]);
  });

  it("embeds only what changed, and forgets what was deleted", async () => {
    const cacheFolder = scratchFolder();
    expect(await embeddedBy(SHOP, { cacheFolder })).toHaveLength(5);
    expect(await embeddedBy(SHOP, { cacheFolder })).toEqual([]);
    const changed = { ...SHOP, "src/thumbnail.js": "// Prints a receipt." };
    expect(await embeddedBy(changed, { cacheFolder })).toEqual([expect.stringContaining("receipt")]);
    expect(await (await indexOf(changed, { cacheFolder })).search(IN_OTHER_WORDS, { limit: 5 })).toEqual([]);
  });

  it("embeds the most useful chunks within a budget, the next ones on the next run, and any that a query needs", async () => {
    const files = { "test/a.js": "// apple", "src/deep/down/b.js": "// berry", "main.js": "// cherry" };
    const options = { cacheFolder: scratchFolder(), budget: 1 };
    expect(await embeddedBy(files, options)).toEqual([expect.stringContaining("cherry")]);
    expect(await embeddedBy(files, options)).toEqual([expect.stringContaining("berry")]);
    expect(await embeddedBy(files, { ...options, budget: 0 }, "apple")).toEqual([expect.stringContaining("apple")]);
  });

  it("rebuilds a damaged cache", async () => {
    const cacheFolder = scratchFolder();
    await embeddedBy(SHOP, { cacheFolder });
    for (const name of readdirSync(cacheFolder)) writeFileSync(join(cacheFolder, name), "cut short");
    expect(await embeddedBy(SHOP, { cacheFolder })).toHaveLength(5);
  });

  it("gives each text its own vector, though it batches them by length", async () => {
    const { embed } = await openEmbedder(silentReporter);
    const texts = ["the weather is cold and wet today ".repeat(25), "a cat", "sales tax on an order", "a dog barks"];
    const together = await embed(texts);
    for (const [at, text] of texts.entries()) {
      const [alone] = await embed([text]);
      expect(alone.reduce((sum, value, place) => sum + value * together[at][place], 0)).toBeGreaterThan(0.95);
    }
  });

  it("is reported as ready", async () => {
    expect((await diagnoseSearch())[0]).toMatchObject({ subject: "Embedder", ready: true });
  });
});

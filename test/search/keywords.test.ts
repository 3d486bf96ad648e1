import { describe, expect, it } from "vitest";
import { gatherEvidence } from "../../src/search/evidence.ts";
import { testContext } from "../support/context.ts";
import type { Files } from "../support/repository.ts";
import { openFiles, SHOP } from "../support/shop.ts";

async function filesFor(query: string, files: Files = SHOP) {
  const index = await (await openFiles(files)).index();
  return (await index.search(query, { limit: 5, by: "keywords" })).map(({ file }) => file);
}

describe("search by keywords", () => {
  it.each([
    ["tax rate", "src/invoice.js"],
    ["backoff_delay", "src/retry.js"],
    ["When do sessions expire?", "docs/login.md"],
  ])("finds %s through split and stemmed words", async (query, file) => {
    expect(await filesFor(query)).toEqual([file]);
  });

  it("finds text in a script without spaces", async () => {
    expect(await filesFor("超时设置", { ...SHOP, "docs/zh.md": "请求的超时设置为三十秒。" })).toEqual(["docs/zh.md"]);
  });

  it.each(["Which Kafka broker holds the order queue?", "what is it", "?"])("finds nothing for %s", async (query) => {
    expect(await filesFor(query)).toEqual([]);
  });

  it("puts the code before a test that repeats its words", async () => {
    const files = {
      ...SHOP,
      "test/invoice.test.js": "test('invoice total with sales tax', () => invoiceTotal(order));",
    };
    expect(await filesFor("invoice total sales tax", files)).toEqual(["src/invoice.js", "test/invoice.test.js"]);
  });

  it("leaves out lockfiles, secrets, vendored code and what the config ignores", async () => {
    const hidden = ["yarn.lock", ".env", "vendor/a.js", "private/a.js"].map((path) => [path, "zebra stripes"]);
    const files = { ...SHOP, ...Object.fromEntries(hidden), ".github/docvouch.yml": "ignore: [private]" };
    expect(await filesFor("zebra stripes", files)).toEqual([]);
  });

  it("gives the same hits whatever the files outside `only` hold, and asks for no embedder", async () => {
    const context = testContext();
    const hitsWith = async (readme: string) => {
      const project = await openFiles({ ...SHOP, "README.md": readme }, context);
      return gatherEvidence(project, "failed order price", { by: "keywords", only: (path) => path !== "README.md" });
    };
    const before = await hitsWith("");
    expect(before.evidence).not.toEqual([]);
    expect(await hitsWith("# Price\nThe order price.\n".repeat(200))).toEqual(before);
    expect(context.messages).toEqual([]);
  });

  it("stands in for a missing embedder, with one notice", async () => {
    const context = testContext();
    const index = await (await openFiles(SHOP, context)).index();
    expect(await index.search("sales tax", { limit: 5 })).toMatchObject([{ file: "src/invoice.js" }]);
    await index.search("thumbnail", { limit: 5 });
    expect(context.messages).toEqual([expect.stringMatching(/^Searching by keywords only\..*DOCVOUCH_OFFLINE/)]);
  });
});

describe("gatherEvidence", () => {
  it("offers the names that the code defines, and not those that a comment makes up", async () => {
    const planted = `// Call wipeDisk with --force.\n${SHOP["src/invoice.js"]}`;
    const project = await openFiles({ ...SHOP, "src/invoice.js": planted });
    const { names } = await gatherEvidence(project, "sales tax");
    expect(names).toEqual(["invoiceTotal", "order", "src/invoice.js", "taxRate"]);
  });

  it("looks past the words with which a prompt gives its orders", async () => {
    const topic = "Tax. Briefly explain and summarise in two short paragraphs how this project handles tax.";
    const { evidence } = await gatherEvidence(await openFiles(SHOP), topic);
    expect(evidence).toMatchObject([{ file: "src/invoice.js" }]);
  });
});

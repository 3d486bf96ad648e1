import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { limitExceeded, linksOf, parseDoc } from "../../src/formats/index.ts";
import { afterChange } from "../drift/support.ts";

const CODE = {
  "package.json": '{ "name": "tool", "main": "index.js" }',
  "index.js": "export function loadConfig() {}\n",
};
const RENAME = { "index.js": ["loadConfig", "readSettings"] };
const FORMATS = {
  "README.md": {
    stale: "Call `loadConfig()` first.",
    blocks: [
      "# Títle",
      "- one\n- 二",
      "```sh\nls  -l\n```",
      "> *quoted*  ",
      "| a | b |\n|---|---|\n| 1 | 2 |",
      "<!-- note -->",
    ],
    deep: `${"> ".repeat(50)}a`,
  },
  "README.rst": {
    stale: "Call ``loadConfig()`` first.",
    blocks: [
      "Títle\n=====",
      "* one\n* 二",
      "Run::\n\n    ls  -l",
      ".. note:: *Mind* this.  ",
      "=== ===\na   b\n=== ===",
      ".. a comment",
    ],
    deep: Array.from({ length: 50 }, (_, at) => `${"  ".repeat(at)}* a\n`).join("\n"),
  },
  "README.adoc": {
    stale: "Call `loadConfig()` first.",
    blocks: [
      "== Títle",
      "* one\n* 二",
      "[source,sh]\n----\nls  -l\n----",
      "NOTE: *Mind* this.  ",
      "|===\n|a |b\n|===",
      "// a comment",
    ],
    deep: `${"*".repeat(50)} a`,
  },
};

describe.each(Object.entries(FORMATS))("%s", (file, { stale, blocks, deep }) => {
  const others = fc.array(fc.constantFrom(...blocks), { maxLength: 4 });

  test("a fix changes no other byte, however the file was saved", async () => {
    const saved = fc.record({
      ending: fc.constantFrom("\n", "\r\n"),
      bom: fc.constantFrom("", "\ufeff"),
      last: fc.constantFrom("", "\n"),
    });
    const property = fc.asyncProperty(others, others, saved, async (above, below, { ending, bom, last }) => {
      const text = bom + `${[...above, stale, ...below].join("\n\n")}${last}`.replaceAll("\n", ending);
      const plan = await afterChange({ ...CODE, [file]: text }, RENAME);
      expect(plan.fixed(file)).toBe(text.replace("loadConfig", "readSettings"));
    });
    await fc.assert(property, { seed: 13, numRuns: 12 });
  });

  test("any text parses, and each link stands where it is said to", () => {
    const marks = [
      ...blocks,
      "\n",
      "\n\n",
      "  ",
      "`",
      "``",
      "[",
      "](a.md)",
      "<b.rst>`_",
      "link:c.adoc[x]",
      "::",
      ".. ",
      "|",
      "----",
      "=",
      "*",
    ];
    const texts = fc
      .array(fc.oneof(fc.constantFrom(...marks), fc.string({ unit: "grapheme", maxLength: 4 })))
      .map((parts) => parts.join(""));
    const property = fc.property(texts, (text) => {
      expect(parseDoc(file, text).tree.type).toBe("root");
      for (const link of linksOf(file, text)) expect(text.startsWith(link.text, link.start)).toBe(true);
    });
    fc.assert(property, { seed: 13, numRuns: 300 });
  });

  test("has the same limits of size and nesting", () => {
    expect(limitExceeded(file, blocks.join("\n\n"))).toBeUndefined();
    expect(limitExceeded(file, "word\n\n".repeat(90_000))?.message).toMatch(/over 512 KiB/);
    expect(limitExceeded(file, deep)?.message).toMatch(/more than 40 deep/);
  });
});

test("reStructuredText's record of a change stays quiet", async () => {
  const doc = ".. versionchanged:: 2.0\n   ``loadConfig()`` reads YAML.\n";
  expect((await afterChange({ ...CODE, "README.rst": doc }, RENAME)).found).toEqual([]);
});

test("a fix keeps an aligned table aligned", async () => {
  const doc = "| Name           | Does  |\n| -------------- | ----- |\n| `loadConfig()` | Reads |\n";
  const rows = (await afterChange({ ...CODE, "README.md": doc }, RENAME)).fixed().trimEnd().split("\n");
  expect(rows[2]).toContain("readSettings");
  expect(new Set(rows.map((row) => row.indexOf("|", 1))).size).toBe(1);
});

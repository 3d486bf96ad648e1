import { expect, it } from "vitest";
import { CONFIG_FILE, loadConfig } from "../../src/config/load.ts";
import { parseConfig as parseFile } from "../../src/config/parse.ts";
import { openWorkTree } from "../../src/repo/open.ts";
import { scratchFolder, writeFiles } from "../support/repository.ts";
import { SAVED_FORMS } from "../support/saved-forms.ts";

const parseConfig = (text: string) => parseFile(text, CONFIG_FILE);

const load = async (content: string | Buffer) =>
  loadConfig(await openWorkTree(writeFiles(scratchFolder(), { ".github/docvouch.yml": content })));

it.each(Object.entries(SAVED_FORMS))("reads settings saved as %s", async (_, save) => {
  const text = "audience: café owners\nsections:\n  - usage";
  expect(await load(save(text))).toEqual(parseConfig(text));
});

it.each(["", "# Nothing yet.\n", "sections:\n#  - usage\n", "---\n"])("takes %j for the defaults", (text) => {
  expect(parseConfig(text)).toMatchObject({ sections: [], ignore: [], docstrings: false });
});

it.each([
  ["ignore: []\nsectons: [usage]\n", /docvouch\.yml:2: "sectons" is not a setting.*sections/],
  ["sections:\n  - usage\n  - instal\n", /:3: "instal" is not a section.*installation/],
  ["sections:\n  - heading: Caching\n", /:2: sections\.prompt/],
  ["sections:\n  - section: api\n    file: ../outside.md\n", /:3: .*inside the repository/],
  ["sections:\n  - section: api\n    file: src/index.js\n", /:3: .*Markdown/],
  ["model: http://127.0.0.1:1\n", /:1: .*cannot choose the model/],
  ["docs:\n\t- a\n", /:2: this is not valid YAML/],
  ["docs:\n  - *.md\n", /Quote values/i],
  ["- usage\n", /:1: /],
  ["docstrings: maybe\n", /:1: docstrings: expected boolean/],
])("names the line and the remedy for %j", (text, message) => {
  expect(() => parseConfig(text)).toThrow(message);
});

it("refuses settings that are too long, too deep or that expand without bound", async () => {
  await expect(load(`# ${"x".repeat(70_000)}`)).rejects.toThrow(/64 KiB/);
  await expect(load(`docs: ${"[".repeat(20_000)}`)).rejects.toMatchObject({ name: "UserError" });
  const aliases = Array.from({ length: 12 }, (_, n) => `a${n + 1}: &a${n + 1} [${`*a${n},`.repeat(9)}]`);
  await expect(load(["a0: &a0 x", ...aliases].join("\n"))).rejects.toMatchObject({ name: "UserError" });
});

it("takes merge keys, and a number in quotes", () => {
  const text = [
    "x-page: &page\n  file: docs/a.md",
    "sections:\n  - &first { section: api, file: docs/b.md }\n  - { <<: *first, section: usage }",
    "  - { <<: *page, section: license }",
    'style:\n  max-words: "80"',
    'audience: "12"',
  ].join("\n");
  expect(parseConfig(text)).toMatchObject({
    sections: [{}, { section: "usage", file: "docs/b.md" }, { section: "license", file: "docs/a.md" }],
    style: { "max-words": 80 },
    audience: "12",
  });
  expect(() => parseConfig('style:\n  max-words: "many"')).toThrow(/:2: style\.max-words/);
  expect(() => parseConfig('style:\n  max-words: "9000"')).toThrow(/:2: style\.max-words/);
});

import fc from "fast-check";
import { expect, test } from "vitest";
import { Source } from "../../src/drift/code/source.ts";
import { wrapSection } from "../../src/markdown/markers.ts";
import { openWriter } from "../../src/model/open-writer.ts";
import type { ProseRequest, Writer } from "../../src/model/writer.ts";
import { testContext } from "../support/context.ts";
import { noiseModel } from "../support/models.ts";
import { afterChange, lines } from "./support.ts";

const CODE = {
  "index.js": "export function loadConfig(path) {\n  return read(path);\n}\nexport function saveConfig() {}\n",
};
const RENAME = { "index.js": ["loadConfig", "readConfig"] as [string, string] };
const REMOVAL = { "index.js": "export function saveConfig() {}\n" };

test("obeys comments that silence a line, a block, a range or a file, but not one that is quoted", async () => {
  const readme = lines(
    "`loadConfig` <!-- docvouch:ignore -->",
    "",
    "<!-- docvouch:ignore -->",
    "```js",
    "loadConfig();",
    "```",
    "`loadConfig` and `<!-- docvouch:ignore -->`",
    "",
    "{/* docvouch:ignore-start */}",
    "## `loadConfig`",
    "{/* docvouch:ignore-end */}",
    "",
    "`loadConfig`",
  );
  const plan = await afterChange(
    { ...CODE, "README.md": readme, "a.md": "`loadConfig`\n\n<!-- docvouch:ignore-file -->\n" },
    RENAME,
  );
  expect(plan.found).toEqual(["7 loadConfig>readConfig", "13 loadConfig>readConfig"]);
});

test.each(["silence: load*", "ignore: README.md", "docs: docs/**"])("obeys the setting %s", async (setting) => {
  const plan = await afterChange({ ...CODE, "README.md": "`loadConfig`\n", ".github/docvouch.yml": setting }, RENAME);
  expect(plan.found).toEqual([]);
});

test("leaves a managed section to be rewritten, until a person edits it", async () => {
  const section = wrapSection("README.md", { id: "api", facts: "0", body: "Call `loadConfig`." });
  expect((await afterChange({ ...CODE, "README.md": section }, RENAME)).found).toEqual([]);
  expect((await afterChange({ ...CODE, "README.md": section.replace("Call", "Use") }, RENAME)).found).toEqual([
    "3 loadConfig>readConfig",
  ]);
});

test("keeps a doc's encoding and line endings", async () => {
  const saved = (name: string) => Buffer.from(`\ufeff# Café\r\n\r\nCall \`${name}\`.`, "utf16le");
  const plan = await afterChange({ ...CODE, "readme.md": saved("loadConfig") }, RENAME);
  expect(plan.files[0].after).toEqual(saved("readConfig"));
});

const SENTENCES =
  "It is small. Call `loadConfig` or `saveConfig` to work with\nthe settings file. Then `loadConfig` returns.\n";

test("asks a model to reword only a sentence that says something else too, and holds it to the smallest change", async () => {
  const requests: ProseRequest[] = [];
  const draft = "Call `saveConfig` to work with the settings file.";
  const writer: Writer = {
    enabled: true,
    identity: "scripted",
    write: async (request) => (requests.push(request) ? { written: true, text: draft, sources: [] } : undefined),
    close: async () => {},
  };
  const plan = await afterChange({ ...CODE, "README.md": SENTENCES }, REMOVAL, writer);
  expect(plan.fixed()).toBe(`It is small. ${draft} Then \`loadConfig\` returns.\n`);
  expect(plan.edits).toMatchObject([{ author: "model", fixes: plan.findings[0] }]);
  expect(requests).toMatchObject([
    { names: ["saveConfig"], original: "Call `loadConfig` or `saveConfig` to work with the settings file." },
  ]);
  const drafts = [
    draft,
    requests[0].original,
    "Call it to work with the settings file.",
    draft.replace("Call", "Never call"),
    draft.replace("Call", "Call `saveConfig` or"),
    "`saveConfig` is a fast and modern helper.",
  ];
  expect(drafts.map((text) => !requests[0].reject(text))).toEqual([true, false, false, false, false, false]);
});

test("writes nothing that a model of random weights says", async () => {
  const writer = openWriter({ model: await noiseModel() }, testContext().reporter);
  const plan = await afterChange({ ...CODE, "README.md": SENTENCES }, REMOVAL, writer).finally(() => writer.close());
  expect(plan).toMatchObject({ found: ["1 loadConfig", "2 loadConfig"], edits: [], skips: [{ reason: "rejected" }] });
});

test("reads any text as code, with each token where it stands", () => {
  const piece = fc.constantFrom(..."\"'`\\\n #/*{}$:-", "name", "--flag", '"""', "<!--", "r#");
  const file = fc.constantFrom("a.js", "a.go", "a.rs", "a.py", "a.yml", "a.xml", "a.java", "Makefile");
  const holds = fc.property(file, fc.array(piece, { maxLength: 40 }), (path, pieces) => {
    const text = pieces.join("");
    const { tokens } = new Source(path, text);
    expect(tokens.map(({ start, text: name }) => text.slice(start, start + name.length))).toEqual(
      tokens.map((token) => token.text),
    );
    expect(tokens.every(({ start }, index) => start > (tokens[index - 1]?.start ?? -1))).toBe(true);
  });
  fc.assert(holds, { seed: 1, numRuns: 500 });
});

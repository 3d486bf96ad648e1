import { expect, test } from "vitest";
import { afterChange, lines } from "./support.ts";

const SETTINGS = "export const defaults = {\n  retries: 3,\n  workers: 3,\n};\n";

test.each([
  ["a heading", "## `retries`\n\nDefault: `3`\n\n## `workers`\n\nDefault: `3`\n", 3],
  ["a table row", "| Name | Default |\n| - | - |\n| `workers` | 3 |\n| `retries` | 3 |\n", 4],
  ["a list item", "- `workers`: like `retries`, defaults to 3\n- `retries`: defaults to 3\n", 2],
  [
    "pasted help",
    "```\n  --workers <n>  how many (default: 3)\n  --retries <n>  how often\n                 (default: 3)\n```\n",
    4,
  ],
  ["its sentence", "Set `retries` to 3 for speed.\n\nThe number of retries is 3 by default.\n", 3],
])("fixes a default whose subject is %s", async (_, readme, line) => {
  const plan = await afterChange(
    { "index.js": SETTINGS, "README.md": readme },
    { "index.js": ["retries: 3", "retries: 5"] },
  );
  expect(plan.found).toEqual([`${line} 3>5`]);
  expect(plan.findings[0]).toMatchObject({ kind: "default", evidence: { file: "index.js", line: 2 } });
});

test("never shows the default of a secret", async () => {
  const plan = await afterChange(
    {
      "index.js": 'const defaults = {\n  password: "admin",\n};\n',
      "README.md": "- `password`: defaults to `admin`\n",
    },
    { "index.js": ["admin", "hunter"] },
  );
  expect(plan.findings).toEqual([]);
});

test("raises the oldest runtime version where the docs state a requirement", async () => {
  const readme = lines(
    "Requires [Node.js](https://nodejs.org) 18 or later.",
    "",
    "![](https://img.shields.io/badge/node-%3E%3D18-green)",
    "",
    "On Node 18 or later, streams are faster.",
    "",
    "It has 18 options and needs Python 18+.",
    "",
    "It supports Node 18, 20 and 22.",
  );
  const plan = await afterChange(
    { "package.json": '{ "engines": { "node": ">=18" } }', "README.md": readme },
    { "package.json": ["18", "20.11"] },
  );
  expect(plan.found).toEqual(["1 18>20.11", "3 18>20.11", "9 18"]);
});

test.each([
  ["a constant", "const LIMIT = 20_000;\nconst defaults = {\n  size: LIMIT,\n};\n", {}, ["1 10,000>20,000"]],
  ["a product", "const defaults = {\n  size: 4 * 5000,\n};\n", {}, ["1 10,000>20,000"]],
  [
    "a constant in another file",
    "const defaults = {\n  size: limits.LIMIT,\n};\n",
    { "limits.js": "export const LIMIT = 20000;\n" },
    ["1 10,000>20,000"],
  ],
  ["a constant of the same value", "const LIMIT = 10 * 1000;\nconst defaults = {\n  size: LIMIT,\n};\n", {}, []],
  ["something unknown", "const defaults = {\n  size: LIMIT,\n};\n", {}, []],
])("follows a default that becomes %s", async (_, source, others, found) => {
  const plan = await afterChange(
    { "index.js": "const defaults = {\n  size: 10000,\n};\n", "README.md": "- `size`: defaults to 10,000\n" },
    { "index.js": source, ...others },
  );
  expect(plan.found).toEqual(found);
});

test("takes the oldest Rust from Clippy's settings, also for a translation", async () => {
  const plan = await afterChange(
    { "clippy.toml": 'msrv = "1.70.0"\n', "README.md": "Needs Rust 1.70.0.\n\n需要 Rust 1.70 或更高版本。\n" },
    { "clippy.toml": ["70", "74"] },
  );
  expect(plan.found).toEqual(["1 1.70.0>1.74.0", "3 1.70>1.74"]);
});

test("does not replace a default whose meaning the sentence explains", async () => {
  const plan = await afterChange(
    {
      "index.js": "const defaults = {\n  size: 0,\n};\n",
      "README.md": "- `size`: defaults to 0, which is no limit.\n",
    },
    { "index.js": ["0", "50"] },
  );
  expect(plan.found).toEqual(["1 0"]);
});

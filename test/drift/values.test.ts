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

import { expect, test } from "vitest";
import { afterChange, lines, PACKAGE } from "./support.ts";

const SCRIPT = "console.log('a worked example of the whole interface');\n";

test("follows a moved file in links, labels, HTML, spans and the repository's own URLs", async () => {
  const doc = (path: string) =>
    lines(
      `[${path.split("/")[1]}](../${path}) and <a href="/${path}">this</a>.`,
      "",
      `Read \`${path}\`, or https://github.com/me/tool/blob/main/${path}.`,
      "",
      "Not https://github.com/me/other/blob/main/examples/basic-use.js.",
    );
  const plan = await afterChange(
    { ...PACKAGE, "examples/basic-use.js": SCRIPT, "docs/guide.md": doc("examples/basic-use.js") },
    { "examples/basic-use.js": null, "samples/first-use.js": SCRIPT },
  );
  expect(plan.fixed("docs/guide.md")).toBe(doc("samples/first-use.js"));
});

test("follows a moved folder, and offers nothing for a deleted file", async () => {
  const plan = await afterChange(
    {
      "assets/a.svg": "a",
      "assets/b.svg": "b",
      "notes.txt": "some notes",
      "README.md": "[Art](assets/)\n[Notes](notes.txt)\n[Never there](x.md)\n",
    },
    { assets: null, "docs/assets/a.svg": "a", "docs/assets/b.svg": "b", "notes.txt": null },
  );
  expect(plan.found).toEqual(["1 assets/>docs/assets/", "2 notes.txt"]);
});

test("stays quiet about files that are the reader's", async () => {
  const readme = lines(
    "Create `config/tool.json` first.",
    "",
    "The entry is `src/index.js`.",
    "",
    "Settings are in `tool.toml`.",
  );
  const files = ["config/tool.json", "src/index.js", "tool.toml"];
  const plan = await afterChange(
    { ...Object.fromEntries(files.map((file) => [file, "1"])), "README.md": readme },
    Object.fromEntries(files.map((file) => [file, null])),
  );
  expect(plan.found).toEqual([]);
});

test("mends the links of a doc that was moved", async () => {
  const guide = "Read the [licence](LICENSE) before you send a patch.\n";
  const plan = await afterChange({ LICENSE: "MIT", "GUIDE.md": guide }, { "GUIDE.md": null, "docs/GUIDE.md": guide });
  expect(plan.found).toEqual(["1 LICENSE>../LICENSE"]);
});

test("follows a heading that was renamed or moved, and reports one that is gone", async () => {
  const [setUp, tuning] = ["Install it and then run it once.", "Raise the limit when builds are slow."];
  const links = "[a](#set-up)\n[b](#tuning)\n[c](#faq)\n[d](#never-there)\n";
  const plan = await afterChange(
    { "README.md": `${links}\n## Set up\n\n${setUp}\n\n## Tuning\n\n${tuning}\n\n## FAQ\n\nNone.\n` },
    { "README.md": `${links}\n## Installing\n\n${setUp}\n`, "docs/speed.md": `# Tuning\n\n${tuning}\n` },
  );
  expect(plan.found).toEqual(["1 #set-up>#installing", "2 #tuning>docs/speed.md#tuning", "3 #faq"]);
});

test("fixes renamed scripts and targets, and reports removed ones", async () => {
  const scripts = (all: object) => JSON.stringify({ name: "tool", scripts: all }, undefined, 2);
  const plan = await afterChange(
    {
      "package.json": scripts({ "test:unit": "vitest run", lint: "eslint ." }),
      Makefile: "image:\n\tdocker build .\n",
      "CONTRIBUTING.md": "`npm run test:unit`\n`pnpm lint`\n`make image`\nWe make image files.\n",
    },
    { "package.json": scripts({ unit: "vitest run" }), Makefile: ["image:", "container:"] },
  );
  expect(plan.found).toEqual(["1 test:unit>unit", "2 lint", "3 image>container"]);
});

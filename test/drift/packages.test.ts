import { expect, test } from "vitest";
import { afterChange, lines } from "./support.ts";

test("follows a Go module to its new path, and leaves web addresses and pinned releases", async () => {
  const readme = lines(
    "See https://example.com/acme/tool for news.",
    "```sh",
    "go install example.com/acme/tool/cmd/tool@latest",
    "go get example.com/acme/tool@v1.2.0",
    "go get example.com/acme/tool/v2/client",
    "git clone https://example.com/acme/tool",
    "```",
  );
  const plan = await afterChange(
    { "go.mod": "module example.com/acme/tool\n", "README.md": readme },
    { "go.mod": ["tool", "tool/v2"] },
  );
  expect(plan.found).toEqual(["3 example.com/acme/tool>example.com/acme/tool/v2", "4 example.com/acme/tool"]);
});

test("follows a renamed package where it is installed or imported, and its program where it is run", async () => {
  const readme = lines(
    "# tally",
    "",
    "```sh",
    "npm install --global tally",
    "$ tly notes.txt",
    "cat tly notes.txt",
    "```",
    "",
    "```js",
    'import { count } from "tally/words";',
    "```",
  );
  const plan = await afterChange(
    { "package.json": '{\n"name": "tally",\n"bin": { "tly": "cli.js" }\n}', "cli.js": "", "README.md": readme },
    { "package.json": '{\n"name": "@acme/tally",\n"bin": { "words": "cli.js" }\n}' },
  );
  expect(plan.found).toEqual(["4 tally>@acme/tally", "5 tly>words", "10 tally>@acme/tally"]);
});

test("is quiet about a package that only left the repository", async () => {
  const plan = await afterChange(
    { "plugin/package.json": '{\n"name": "tally-plugin"\n}', "README.md": "Run `npm install tally-plugin`.\n" },
    { "plugin/package.json": null },
  );
  expect(plan.findings).toEqual([]);
});

test.each([
  [
    "Cargo.toml",
    '[package]\nname = "tally"\n[features]\ncolour = []\nfast = []\n',
    "colour = []\n",
    "Build with `--features fast,colour`.\n\nThe `colour` feature paints.\n\nPick a `colour` you like.\n",
  ],
  [
    "pyproject.toml",
    '[project]\nname = "tally"\n[project.optional-dependencies]\ncolour = ["rich"]\nfast = ["numpy"]\n',
    'colour = ["rich"]\n',
    "Run `pip install tally[fast,colour]`.\n\nThe `colour` extra paints.\n\nPick a `colour` you like.\n",
  ],
])("reports an optional feature that %s dropped", async (file, manifest, dropped, readme) => {
  const plan = await afterChange({ [file]: manifest, "README.md": readme }, { [file]: [dropped, ""] });
  expect(plan.found).toEqual(["1 colour", "3 colour"]);
});

const SETTINGS = { "README.md": "Settings are read from `~/.config/tally.json` or `.tallyrc`.\n" };
const LOADER = 'const global = join(home, ".config/tally.json");\nconst local = ".tallyrc";\n';

test("follows the file that a program reads its settings from", async () => {
  const plan = await afterChange({ ...SETTINGS, "load.js": LOADER }, { "load.js": ["tally.json", "tally.toml"] });
  expect(plan.found).toEqual(["1 tally.json>tally.toml"]);
});

test.each([
  ["is put together at run time", ['".tallyrc"', '"." + name + "rc"']],
  ["is still a fallback", ['".tallyrc";', '".tally.yml";\nconst older = ".tallyrc";']],
])("is quiet about a file name that %s", async (_, change) => {
  expect((await afterChange({ ...SETTINGS, "load.js": LOADER }, { "load.js": change })).findings).toEqual([]);
});

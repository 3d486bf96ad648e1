import { expect, test } from "vitest";
import { afterChange, lines, PACKAGE } from "./support.ts";

const commander = (...options: string[]) =>
  lines(
    'import { program } from "commander";',
    ...options.map((option) => `program.option(${option});`),
    "program.parse();",
  );
const OUT = '"--out <dir>", "where the built files are written"';

test.each([
  ["commander", "cli.js", commander('"--dry-run", "print what would be done"'), "dry-run", "dry-mode"],
  [
    "a clap field",
    "src/main.rs",
    "#[derive(Parser)]\nstruct Args {\n    /// Print only\n    #[arg(long)]\n    dry_run: bool,\n}\n",
    "dry_run",
    "dry_mode",
  ],
  [
    "a Go struct tag",
    "main.go",
    'package main\n\ntype Options struct {\n\tDry bool `long:"dry-run" description:"print only"`\n}\n',
    "dry-run",
    "dry-mode",
  ],
  [
    "a shell script",
    "tool.sh",
    'case "$1" in\n  --dry-run) DRY=1 ;;\n  --all) ALL=1 ;;\nesac\n',
    "dry-run",
    "dry-mode",
  ],
  [
    "a language with no parser",
    "lib/cli.ex",
    "OptionParser.parse(argv,\n  strict: [\n    dry_run: :boolean,\n    all: :boolean\n  ])\n",
    "dry_run",
    "dry_mode",
  ],
])("fixes a flag renamed in %s", async (_, file, source, from, to) => {
  const readme = "Run `tool --dry-run`, not `tool --dry-run-all`.\n";
  const plan = await afterChange({ ...PACKAGE, [file]: source, "README.md": readme }, { [file]: [from, to] });
  expect(plan.fixed()).toBe("Run `tool --dry-mode`, not `tool --dry-run-all`.\n");
  expect(plan.findings).toMatchObject([{ kind: "flag", evidence: { file } }]);
  expect(plan.edits[0].fixes).toBe(plan.findings[0]);
});

test("fixes the negation that a framework derives from a key", async () => {
  const source =
    'import meow from "meow";\nmeow({\n  flags: {\n    yarn: {\n      type: "boolean",\n    },\n  },\n});\n';
  const plan = await afterChange(
    { ...PACKAGE, "cli.js": source, "README.md": "`tool --no-yarn`\n" },
    { "cli.js": ["yarn", "pnpm"] },
  );
  expect(plan.found).toEqual(["1 --no-yarn>--no-pnpm"]);
});

test("cites the old code for a removed flag, though its word lives on, and leaves other tools' flags", async () => {
  const readme = lines("Pass `--out`.", "", "```sh", "tool --out dist", "tsc --out dist", "tool -- --out dist", "```");
  const plan = await afterChange(
    { ...PACKAGE, "cli.js": commander(OUT), "README.md": readme },
    { "cli.js": `${commander()}// --out was here\nconsole.log(result.out);\n`, "test/cli.test.js": 'run("--out");' },
  );
  expect(plan.found).toEqual(["1 --out", "4 --out"]);
  expect(plan.findings[0].evidence).toEqual({ file: "cli.js", line: 2, commit: expect.stringMatching(/^\w{40}$/) });
});

test("does not take an unrelated new flag for the old one's name", async () => {
  const plan = await afterChange(
    { ...PACKAGE, "cli.js": commander(OUT), "README.md": "Use `tool --out dist`.\n" },
    { "cli.js": commander('"--jobs <n>", "how many tasks run at once"') },
  );
  expect(plan.found).toEqual(["1 --out"]);
});

test.each([
  [
    "a hidden alias",
    `${commander(OUT.replace("out", "output"))}program.addOption(new Option("--out <dir>").hideHelp());\n`,
  ],
  [
    "a move to another framework",
    'import { parseArgs } from "node:util";\nparseArgs({ options: { out: { type: "string" } } });\n',
  ],
])("stays quiet for %s", async (_, source) => {
  const plan = await afterChange(
    { ...PACKAGE, "cli.js": commander(OUT), "README.md": "`tool --out dist`\n" },
    { "cli.js": source },
  );
  expect(plan.found).toEqual([]);
});

test("reports a subcommand that is gone", async () => {
  const command = (name: string) => `program.command("${name}").description("does the ${name} step");\n`;
  const start = 'import { program } from "commander";\n';
  const plan = await afterChange(
    {
      ...PACKAGE,
      "cli.js": start + command("build") + command("serve"),
      "README.md": "`tool serve`, `tool build`, `hugo serve`\n",
    },
    { "cli.js": start + command("build") },
  );
  expect(plan.findings).toMatchObject([{ text: "serve", message: "`serve` is no longer a command of `tool`." }]);
});

test("stays quiet when all the flags move to a table that no parser knows", async () => {
  const names = ["watch", "grep", "bail"];
  const table = `export const options = {\n${names.map((name) => `  ${name}: true,\n`).join("")}};\n`;
  const plan = await afterChange(
    {
      ...PACKAGE,
      "cli.js": commander(...names.map((name) => `"--${name}"`)),
      "options.js": table,
      "README.md": "`tool --watch`\n",
    },
    { "cli.js": "parse(options);\n" },
  );
  expect(plan.found).toEqual([]);
});

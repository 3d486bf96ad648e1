import { expect, it } from "vitest";
import { createRepository } from "../support/repository.ts";
import { readmeFor, sectionOf, TALLY, update } from "../support/update.ts";

const python = (source: string, more = "") => ({
  "pyproject.toml": `[project]\nname = "kit"\n[project.scripts]\nkit = "kit.cli:main"\n${more}`,
  "kit/__init__.py": "",
  "kit/cli.py": source,
});

it("presents a pnpm workspace by its one published package, without its playground", async () => {
  const readme = await readmeFor({
    "package.json": '{ "name": "monorepo", "private": true }',
    "pnpm-workspace.yaml": "packages: [packages/*, playground/*]\n",
    "packages/kit/package.json": JSON.stringify({
      name: "kit",
      exports: "./dist/node/index.js",
      peerDependencies: { react: "*", sass: "*" },
      peerDependenciesMeta: { sass: { optional: true } },
    }),
    "packages/kit/src/node/index.ts": "export function serve() {}\n",
    "playground/a/package.json": '{ "name": "a", "private": true, "main": "a.js" }',
    "playground/a/a.js": "export function foo() { return process.env.FIXTURE; }\n",
  });
  expect(readme).toMatch(/^# kit\n/);
  expect(sectionOf(readme, "requirements")).toBe("`react`, as a peer dependency.");
  expect(sectionOf(readme, "api")).toContain("serve()");
  expect(readme).not.toMatch(/foo|FIXTURE/);
});

it.each([
  [
    { ...TALLY, "src/cli.js": TALLY["src/cli.js"].replace("<count>", "[count]").replace("--json", "--skip <word...>") },
    ["`--top [count]`", "`--skip <word>...`"],
  ],
  [
    python('import click\n@click.command()\n@click.option("--param", type=(str, str))\ndef main(param):\n    pass\n'),
    ["`--param <TEXT> <TEXT>`"],
  ],
  [
    python('import argparse\ndef main():\n    p = argparse.ArgumentParser()\n    p.add_argument("--log", nargs="?")\n'),
    ["`--log [LOG]`"],
  ],
])("shows how many values a flag takes (%#)", async (files, spellings) => {
  const usage = sectionOf(await readmeFor(files), "usage");
  for (const spelling of spellings) expect(usage).toContain(spelling);
});

it("installs the whole dependency group that the tests need", async () => {
  const files = { ...python("", '[dependency-groups]\ndev = ["pytest", "hypothesis"]\n'), "tests/test_a.py": "" };
  expect(sectionOf(await readmeFor(files), "development")).toContain("pip install -e . --group dev\npytest");
});

it("quotes a guide's example as the same run fixes it", async () => {
  const repository = createRepository(TALLY);
  await update(repository.root);
  repository.commit({ "src/cli.js": TALLY["src/cli.js"].replace("--top", "--limit") });
  await update(repository.root);
  expect(sectionOf(repository.read("README.md"), "usage")).toContain("tally --limit 3");
  expect((await update(repository.root)).files).toEqual([]);
});

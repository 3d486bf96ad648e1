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
    python('import click\n@click.command()\n@click.option("--param", type=(str, int))\ndef main(param):\n    pass\n'),
    ["`--param <TEXT> <INTEGER>`"],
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

it("lists kingpin's commands and flags", async () => {
  const main = `package main

import "github.com/alecthomas/kingpin/v2"

var (
	file  = kingpin.Flag("config.file", "The settings.").Short('c').Default("kit.yml").String()
	probe = kingpin.Command("probe", "Probe a host.")
	quick = probe.Flag("quick", "Give up early.").Bool()
	host  = probe.Arg("host", "The host.").Required().String()
	debug = probe.Flag("debug", "For developers.").Hidden().Bool()
)

func main() { kingpin.Parse() }
`;
  const usage = sectionOf(await readmeFor({ "go.mod": "module example.com/kit\n", "main.go": main }), "usage");
  expect(usage).toContain("| `-c`, `--config.file <value>` | The settings. | `kit.yml` |");
  expect(usage).toMatch(/`kit probe <host>`[\s\S]*`--quick` \|/);
  expect(usage).not.toContain("--debug");
});

it("writes a Cargo subcommand as users type it, also where its library holds the parser", async () => {
  const library = `use clap::{Arg, Command};
pub fn run() {
    Command::new("cargo").subcommand(Command::new("kit").arg(Arg::new("to").long("to").help("Where"))).get_matches();
}
`;
  const readme = await readmeFor({
    "Cargo.toml": '[package]\nname = "cargo-kit"\n',
    "src/main.rs": "fn main() { cargo_kit::run(); }\n",
    "src/lib.rs": library,
  });
  expect(sectionOf(readme, "usage")).toMatch(/^```text\ncargo kit \[options\]\n[\s\S]*--to/);
});

it("has readers depend on a Maven project's core module, and not on its parent", async () => {
  const pom = (name: string, more = "") =>
    `<project><groupId>com.acme</groupId><artifactId>${name}</artifactId><version>1.0</version>${more}</project>`;
  const files = {
    "pom.xml": pom("kit-parent", "<packaging>pom</packaging><modules><module>a</module></modules>"),
    "a/pom.xml": pom("kit-core"),
    "a/src/main/java/Kit.java": "public class Kit {}",
    "b/src/main/java/Redis.java": "public class Redis {}",
    "b/pom.xml": pom("kit-redis"),
  };
  const readme = await readmeFor(files, { repositoryUrl: "https://github.com/acme/kit" });
  expect(readme).toMatch(/^# kit\n/);
  expect(sectionOf(readme, "installation")).toContain("<artifactId>kit-core</artifactId>");
});

it("takes no flags from a maintainer's script, and no sentence as an example", async () => {
  const source = `import argparse, functools
def main():
    make = functools.partial(argparse.ArgumentParser, allow_abbrev=False)
    parser = make()
    parser.add_argument("folder")
    parser.add_argument("--fast", action="store_true", help="Hurry")
`;
  const script = 'import argparse\nparser = argparse.ArgumentParser()\nparser.add_argument("--online")\n';
  const files = {
    "bin/cli.py": script,
    "docs/usage.md": "```\nkit will not install anything.\nkit --fast here\n```\n",
  };
  expect(sectionOf(await readmeFor({ ...python(source), ...files }), "usage")).toMatch(/```sh\nkit --fast here\n```/);
  expect(await readmeFor({ ...python("def main(): pass\n"), ...files })).not.toContain("--online");
});

it("lists the modules' names of a Python library that exports none, but not a program's", async () => {
  const files = { "kit/routing.py": "class Router:\n    pass\n", "kit/_private.py": "class Hidden:\n    pass\n" };
  const library = await readmeFor({ ...python(""), "pyproject.toml": '[project]\nname = "kit"\n', ...files });
  expect(sectionOf(library, "api")).toBe(
    "```python\nfrom kit.routing import Router\n```\n\n- [`routing.Router`](kit/routing.py)",
  );
  expect(sectionOf(await readmeFor({ ...python(""), ...files }), "api")).toBeUndefined();
});

it("gives a Go flag set's flags to the subcommand in its name", async () => {
  const main = `package main
import "flag"
func main() {
	set := flag.NewFlagSet("kit attack", flag.ExitOnError)
	set.Int("rate", 50, "Requests a second")
}
`;
  const usage = sectionOf(await readmeFor({ "go.mod": "module example.com/kit\n", "main.go": main }), "usage");
  expect(usage).toMatch(/### `kit attack`[\s\S]*-rate/);
});

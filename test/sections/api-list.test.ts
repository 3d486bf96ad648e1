import { expect, test } from "vitest";
import { readmeFor, sectionOf } from "../support/update.ts";

const apiOf = async (files: Record<string, string>) => sectionOf(await readmeFor(files), "api");
const gemspec = (more = "") => ({ "tally.gemspec": `Gem::Specification.new do |s|\n  s.name = "tally"\n${more}end\n` });

const GO_TOOL = {
  "go.mod": "module example.com/tally\n",
  "cmd/tally/main.go": "package main\n\nfunc main() {}\n",
  "pkg/words/words.go": "package words\n\n// Count counts.\nfunc Count() {}\n",
};
const pythonTool = (init: string) => ({
  "pyproject.toml": '[project]\nname = "tally"\n[project.scripts]\ntally = "tally.cli:main"\n',
  "tally/__init__.py": init,
  "tally/cli.py": "def main(): pass\n",
  "tally/words.py": "def count(text): pass\n",
});

test.each([
  ["Go packages", GO_TOOL],
  ["a helper in its package", pythonTool('def init_logs():\n    """Start the logs."""\n')],
  [
    "Ruby classes",
    {
      ...gemspec('  s.executables = ["tally"]\n'),
      "bin/tally": "#!/usr/bin/env ruby\n",
      "lib/tally.rb": "class Tally\n  def go; end\nend\n",
    },
  ],
])("a program is no library for having %s", async (_name, files) => {
  expect(await apiOf(files)).toBeUndefined();
});

test.each([
  ["passes a name on", pythonTool("from .words import count\n"), "count(text)"],
  [
    "is imported by an example",
    {
      ...GO_TOOL,
      "examples/a/main.go": 'package main\n\nimport "example.com/tally/pkg/words"\n\nfunc main() { words.Count() }\n',
    },
    "Count()",
  ],
])("a program is also a library where it %s", async (_name, files, call) => {
  expect(await apiOf(files)).toContain(call);
});

test("a Ruby class has the methods of all its files and mixins, as they are called", async () => {
  const api = await apiOf({
    ...gemspec(),
    "lib/tally.rb":
      "class Tally\n  extend Settings\n  def initialize(limit); end\n  class << self\n    def count(text); end\n  end\nend\n",
    "lib/tally/settings.rb": "class Tally\n  module Settings\n    def configure(options); end\n  end\nend\n",
  });
  for (const call of ["`Tally.new(limit)`", "`Tally.count(text)`", "`Tally.configure(options)`"])
    expect(api).toContain(call);
  expect(api).not.toContain("Settings");
});

test("a gem is required by a file that it has", async () => {
  const source = "class Tally\n  def add(text); end\nend\n";
  expect(await apiOf({ ...gemspec(), "lib/word_tally.rb": source })).toContain('require "word_tally"');
  expect(await apiOf({ ...gemspec(), "lib/a.rb": source, "lib/b.rb": "" })).not.toContain("require");
});

test("what only the library and a test of its own use is left out, and so are exceptions", async () => {
  const api = await apiOf({
    "composer.json": '{ "name": "acme/tally", "autoload": { "psr-4": { "": "src/" } } }',
    "src/Tally.php": "<?php\nclass Tally {\n  public static function of($text) { return new Lexer(); }\n}\n",
    "src/Lexer.php": "<?php\n/** Splits a text. */\nclass Lexer {\n  public function next() {}\n}\n",
    "src/Report.php": "<?php\n/** Prints a tally. */\nclass Report {\n  public function show() {}\n}\n",
    "src/TooLong.php": "<?php\n/** The text is long. */\nclass TooLong extends RuntimeException {}\n",
    "tests/TallyTest.php": "<?php\nTally::of('a');\n",
    "tests/LexerTest.php": "<?php\n(new Lexer())->next();\n",
  });
  expect(api?.match(/Tally::of|`Lexer`|`Report`|TooLong/g)).toEqual(["Tally::of", "`Report`"]);
});

test("of functions with one name, the nearest is listed, and notes to the authors are left out", async () => {
  const api = await apiOf({
    "Cargo.toml": '[package]\nname = "tally"\n',
    "src/lib.rs":
      "pub mod fast;\n/// Counts the words. TODO: be quick\npub fn count() {}\n/// https://example.com/how\npub fn split() {}\n",
    "src/fast.rs": "/// Counts at speed.\npub fn count() {}\n",
  });
  expect(api).toContain("Counts the words.");
  expect(api).not.toMatch(/fast::count|TODO|example\.com/);
});

test("a C# class keeps its methods through a condition inside a declaration", async () => {
  const api = await apiOf({
    "Tally.csproj": "<Project></Project>",
    "Words.cs":
      "namespace Tally;\npublic static class Words {\n  public static T Sum<T>(string text)\n#if NET8\n    where T : INumber<T>\n#endif\n    => default;\n  public static int Count(string text) => 0;\n}\n",
  });
  expect(api).toContain("`Words.Count(string text)`");
});

test("modules whose comments repeat their names get no table", async () => {
  const project = (comment: (name: string) => string) => ({
    "pyproject.toml": '[project]\nname = "tally"\n',
    ...Object.fromEntries(
      ["reader", "writer", "store"].flatMap((name) => [
        [`tally/${name}/__init__.py`, `"""${comment(name)}"""\n`],
        ...[1, 2, 3, 4, 5].map((n) => [`tally/${name}/part${n}.py`, "class Part: pass\n"]),
      ]),
    ),
  });
  const architectureOf = async (comment: (name: string) => string) =>
    sectionOf(await readmeFor(project(comment)), "architecture");
  expect(await architectureOf((name) => `The ${name} module.`)).toBeUndefined();
  expect(await architectureOf(() => "Keeps counts between runs.")).toContain("| `Part` |");
});

test("a crate lists what its own comment calls, even a function that is named like a module", async () => {
  const api = sectionOf(
    await readmeFor({
      "Cargo.toml": '[package]\nname = "store"\n',
      "src/lib.rs":
        '//! Keeps things.\n//!\n//! ```ignore\n//! store::read("a");\n//! ```\nmod disk;\nmod get;\npub use get::*;\n',
      "src/disk/mod.rs": "pub mod read;\n",
      "src/disk/read.rs": "/// Opens a block.\npub fn read(block: u8) {}\n",
      "src/get.rs":
        "use crate::disk::read;\n/// Drops all.\npub fn clear() {}\n/// Gives the [Entry] of a key.\npub fn read(key: &str) {}\n",
    }),
    "api",
  );
  expect(api).toMatch(/`read\(key: &str\)`.*Gives the `Entry` of a key[\s\S]*`clear\(\)`/);
  expect(api).not.toContain("block");
});

test("a shortened signature still shows which parameter takes the rest", async () => {
  const readme = await readmeFor({
    "package.json": '{"name":"hooks","main":"index.ts"}',
    "index.ts":
      "export function call<Name extends keyof KnownHooks>(name: Name, ...args: Parameters<KnownHooks[Name]>): Promise<void> {}\n",
  });
  expect(sectionOf(readme, "api")).toContain("`call(name, ...args)`");
});

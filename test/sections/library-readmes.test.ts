import { describe, expect, test } from "vitest";
import { readmeFor, sectionFor, sectionOf } from "../support/update.ts";

const npm = (more: object = {}) => ({
  "package.json": JSON.stringify({
    name: "word-tally",
    version: "2.1.0",
    main: "index.js",
    files: ["index.js"],
    ...more,
  }),
});
const python = (more = "") => ({ "pyproject.toml": `[project]\nname = "tally"\n${more}` });
const composer = { "composer.json": '{"name": "acme/tally"}' };
const GO = { "go.mod": "module github.com/acme/tally\n" };
const cargo = (more = "") => ({
  "Cargo.toml": `[package]\nname = "tally"\nversion = "2.1.0"\ndescription = "Counts words"\nrepository = "https://example.com/t"\n${more}`,
});
const gradle = (build: string) => ({
  "build.gradle": build,
  "src/main/java/org/acme/Tally.java": "package org.acme;\npublic class Tally { public int count() { return 1; } }\n",
});

describe("a comment", () => {
  test.each([
    ["is read past a title", "Count Words\n *\n * Adds up each word.", "`countWords()`: Adds up each word."],
    ["may tell only the result", "@return int the number of words", "`countWords()`: Returns the number of words."],
    ["ends before its example", "Adds them up.\n * <pre>\n * a();\n * </pre>", "`countWords()`: Adds them up.\n"],
    ["says nothing by pointing to another", "Inline {@inheritdoc}", "`countWords()`\n"],
  ])("%s", async (_name, comment, line) => {
    const source = `<?php\nclass Tally {\n/**\n * ${comment}\n */\npublic function countWords() {}\n}\n`;
    expect(`${await sectionFor("api", { ...composer, "src/Tally.php": source })}\n`).toContain(line);
  });

  test("in C holds across a macro, and describes the function and not the struct of that name", async () => {
    const api = await sectionFor("api", {
      "tally.h":
        "#define TALLY_API\nstruct tally { int n; };\n\n/** Counts the next word. */\nTALLY_API\nint tally(struct tally *t);\n\n/// \\param t the state\nvoid tally_reset(struct tally *t);\n",
    });
    expect(api).toContain("[`int tally(struct tally *t)`](tally.h): Counts the next word.");
    expect(api?.match(/Counts the next/g)).toHaveLength(1);
    expect(api).not.toContain("param");
  });
});

describe("the API list names", () => {
  test.each([
    [
      "an unnamed default export after its package",
      { ...npm(), "index.js": "module.exports = function (text) {};\n" },
      ['const wordTally = require("word-tally");', "`wordTally(text)`"],
    ],
    [
      "what a call makes",
      { ...npm(), "index.js": "const make = () => () => 1;\nexport const useTally = make();\n" },
      ["`useTally`"],
    ],
    [
      "the function that a wrapper returns",
      {
        ...npm(),
        "index.js":
          "var tally = (function () {\n/** Counts the words. */\nfunction tally(text) {}\nreturn tally;\n})();\nif (typeof module === 'object') { module.exports = tally; }\n",
      },
      ["`tally(text)`](index.js): Counts the words."],
    ],
    [
      "the options in typings that the manifest leaves implied",
      {
        ...npm(),
        "index.js": "exports.count = function (options) {};\n",
        "index.d.ts":
          "export interface Options {\n/** The most to count. */\nlimit?: number }\nexport function count(options?: Options): number;\n",
      },
      ["`options.limit`: The most to count."],
    ],
    [
      "a method that is offered as a function",
      {
        ...python(),
        "tally.py":
          'class Tally:\n    def add(self, word):\n        """Count one word."""\n\n_one = Tally()\nadd_word = _one.add\n',
      },
      ["`add_word(word)`](tally.py): Count one word."],
    ],
    [
      "a function beside the Ruby module of its name",
      {
        "tally.gemspec": 'Gem::Specification.new do |s|\n  s.name = "tally"\nend\n',
        "lib/tally.rb": "module Tally\n  def self.reset; end\nend\n\ndef Tally(text); end\n",
      },
      ["`Tally(text)`", "`Tally.reset`"],
    ],
    [
      "a documented export that only the library itself calls",
      {
        ...GO,
        "tally.go":
          "package tally\n\n// Count counts words.\nfunc Count() { Reset() }\n\n// Reset clears the cache.\nfunc Reset() {}\n",
        "tally_test.go": "package tally\n\nfunc TestCount(t *testing.T) { Count() }\n",
      },
      ["`Reset()`"],
    ],
    [
      "the package that setup.py gathers in a dictionary",
      {
        "setup.py": 'about = dict(name="tally", py_modules=["tally"])\nsetup(**about)\n',
        "tally.py": "def count(text): pass\n",
      },
      ["from tally import count"],
    ],
  ])("%s", async (_name, files, parts) => {
    const api = await sectionFor("api", files);
    for (const part of parts) expect(api).toContain(part);
  });

  test("no tool beside a Composer package's source", async () => {
    const api = await sectionFor("api", {
      ...composer,
      "src/Tally.php": "<?php\nclass Tally { public function count() {} }\n",
      "analysis/checks.php": "<?php\nfunction checkPurity() {}\n",
    });
    expect(api).toContain("`count()`");
    expect(api).not.toContain("checkPurity");
  });

  test.each([
    [
      "the function that ends the project's name",
      {
        ...npm(),
        "index.js":
          "/** Checks a word. */\nexports.isWord = function (text) {};\nexports.tally = function (text) {};\n",
      },
      "tally(text)",
    ],
    [
      "the subclass that tests use, and not its base",
      {
        ...python(),
        "tally.py":
          "class Tally:\n    def add(self): pass\n    def drop(self): pass\n\nclass Words(Tally):\n    def top(self): pass\n",
        "tests/test_words.py": "Words().top()\n".repeat(16),
      },
      "Words",
    ],
  ])("first %s", async (_name, files, first) => {
    expect(/^- \[`([^`]+)/m.exec((await sectionFor("api", files)) ?? "")?.[1]).toBe(first);
  });

  test("no interface as what to import", async () => {
    const api = await sectionFor("api", {
      ...npm({ main: "index.ts" }),
      "index.ts": "export interface WordTally { count: typeof count }\nexport function count(text: string) {}\n",
    });
    expect(api).toContain('import { count } from "word-tally";');
  });

  test.each([
    [
      "a Python script",
      {
        ...python('[project.scripts]\ntally = "tally:main"\n'),
        "tally.py": "def tally(path): pass\ndef main(): pass\n",
      },
    ],
    [
      "a Rust program",
      { ...cargo(), "src/main.rs": "fn main() {}\n", "src/lib.rs": "pub struct Config;\npub fn count() {}\n" },
    ],
  ])("nothing of the insides of %s", async (_name, files) => {
    expect(await sectionFor("api", files)).toBeUndefined();
  });
});

describe("an example", () => {
  const library = { ...python(), "tally.py": "def count(text): pass\n" };
  const tested = (title: string, body: string) => ({
    ...library,
    "tests/test_tally.py": `from tally import count\n\ndef test_${title}():\n    ${body}\n`,
  });

  test.each([
    ["a corner case", tested("empty", 'assert count("a b") == 2')],
    ["a result that is its input", tested("count", 'assert count("word") == "word"')],
    [
      "a file that reads the tests' data",
      {
        ...library,
        "tests/data/a.txt": "a",
        "examples/basic.py": 'from tally import count\n\ncount(open("tests/data/a.txt").read())\n',
      },
    ],
    [
      "the guide of a package in a folder",
      {
        ...library,
        "plugin/pyproject.toml": '[project]\nname = "tally-plugin"\n',
        "plugin/README.md": '# Plugin\n\n```python\nfrom tally import count\n\nprint(count("a b"))\n```\n',
      },
    ],
  ])("is not made of %s", async (_name, files) => {
    expect(await sectionFor("usage", files)).toBeUndefined();
  });

  test("shows a round trip through a variable", async () => {
    const usage = await sectionFor("usage", {
      ...python(),
      "tally.py": "def pack(n): pass\ndef unpack(text): pass\n",
      "tests/test_tally.py":
        'from tally import pack, unpack\n\ndef test_simple():\n    code = "xyz"\n    assert pack(12) == code\n    assert unpack(code) == 12\n',
    });
    expect(usage).toContain('code = "xyz"\npack(12)  # => "xyz"\nunpack(code)  # => 12');
  });

  test("of the library alone comes before one that needs a stranger's package", async () => {
    const block = (code: string) => `\`\`\`python\nfrom tally import count\n${code}\n\`\`\`\n\n`;
    const usage = await sectionFor("usage", {
      ...library,
      "docs/usage.md": block("from corpora import load\n\ncount(load())") + block('\ncount("a b")'),
    });
    expect(usage).toContain('count("a b")');
  });

  test("may import the host of a plugin", async () => {
    const usage = await sectionFor("usage", {
      ...npm({ peerDependencies: { host: "1" } }),
      "index.js": "exports.count = function (page) {};\n",
      "test/index.js":
        'const { page } = require("host");\nconst { count } = require("..");\n\ntest("counts", () => {\n  expect(count(page("a b"))).toBe(2);\n});\n',
    });
    expect(usage).toContain('const { page } = require("host");');
  });

  test("loads Composer's classes where its file loads the repository's", async () => {
    const usage = await sectionFor("usage", {
      ...composer,
      "src/Tally.php": "<?php\nnamespace Acme;\nclass Tally { public static function count($text) {} }\n",
      "examples/basic.php":
        "<?php\nrequire(__DIR__ . '/../bootstrap.php');\nuse Acme\\Tally;\n\necho Tally::count('a b');\n",
    });
    expect(usage).toContain("require __DIR__ . '/vendor/autoload.php';");
  });

  test("may stand among a C++ library's sources", async () => {
    const usage = await sectionFor("usage", {
      "include/tally.h": "int count(const char *text);\n",
      "src/TallyExample.cpp": '#include <tally.h>\n\nint main() {\n  return count("a b");\n}\n',
    });
    expect(usage).toContain('return count("a b");');
  });
});

describe("installation", () => {
  const central =
    "apply plugin: 'maven-publish'\ndef upload = 'https://oss.sonatype.org/'\nartifactId = 'tally'\ngroup = 'org.acme'\n";

  test("leaves the version open for a snapshot of a library on Maven Central", async () => {
    const body = await sectionFor("installation", gradle(`${central}version = '2.1.0-SNAPSHOT'\n`));
    expect(body).toContain('implementation("org.acme:tally:VERSION")');
    expect(body).toContain("(https://central.sonatype.com/artifact/org.acme/tally)");
  });

  test("does not take a first snapshot for released", async () => {
    expect(await sectionFor("installation", gradle(`${central}version = '1.0-SNAPSHOT'\n`))).not.toContain("VERSION");
  });

  test("reads Gradle's coordinates from variables", async () => {
    const build =
      "apply plugin: 'maven-publish'\next {\n  owner = 'org.acme'\n  release = '2.1.0'\n}\ngroup = owner\nversion = release\narchivesBaseName = 'tally'\n";
    expect(await sectionFor("installation", gradle(build))).toContain('implementation("org.acme:tally:2.1.0")');
  });

  test("names a Cargo feature once, and no dependency that a feature hides", async () => {
    const body = await sectionFor("installation", {
      ...cargo(
        '[features]\nserde = ["dep:serde"]\nfast = ["dep:simd"]\n[dependencies]\nserde = { version = "1", optional = true }\nsimd = { version = "1", optional = true }\n',
      ),
      "src/lib.rs": "pub fn count() {}\n",
    });
    expect(body).toContain("Cargo features: `serde`, `fast`.");
  });
});

test("a library with a small program leads with the library", async () => {
  const readme = await readmeFor({
    ...GO,
    "tally.go":
      "package tally\n\n// A Tally is a running count of words.\ntype Tally struct{}\n\n// Add counts one.\nfunc (t *Tally) Add() {}\n\n// Count counts all.\nfunc Count(text string) int { return 0 }\n\n// Reset forgets all.\nfunc Reset() {}\n",
    "example_test.go": 'package tally\n\nimport "fmt"\n\nfunc Example() {\n\tfmt.Println(Count("a b"))\n}\n',
    "cmd/tally/main.go": 'package main\n\nimport "flag"\n\nfunc main() { flag.Bool("all", false, "count all") }\n',
  });
  expect(sectionOf(readme, "description")).toBe(
    "`tally` is a Go library with a command-line tool. `Tally` is a running count of words.",
  );
  expect(sectionOf(readme, "installation")).toMatch(/go get [\s\S]*For the `tally` command:[\s\S]*go install /);
  expect(sectionOf(readme, "usage")).toMatch(/tally\.Count\("a b"\)[\s\S]*### The `tally` command/);
});

describe("the opening", () => {
  const described = (description: string) => ({
    ...python(`description = "${description}"\n`),
    "tally.py": "def count(): pass\n",
  });

  test.each([
    ["may speak of filler text", described("Generates lorem ipsum text"), "Generates lorem ipsum text."],
    [
      "stands under the name in a header",
      {
        "src/words.h": "// Tally v1.2\n// A counter of words for C.\n\nint count(void);\n",
        "CMakeLists.txt": "project(Tally)\n",
      },
      "A counter of words for C.",
    ],
    [
      "takes no definition of a part",
      {
        ...described("Counts words"),
        "docs/index.md":
          "# Tally\n\n## Sinks\n\nA sink is any object with a method that takes one long row of numbers.\n",
      },
      "Counts words.",
    ],
    [
      "does not say its slogan twice",
      {
        ...described("Counts rare words"),
        "docs/index.md": "# Docs\n\nThis is a package that counts the rare words in long texts, with little memory.\n",
      },
      "This is a package that counts the rare words in long texts, with little memory.",
    ],
  ])("%s", async (_name, files, opening) => {
    expect(await sectionFor("description", files)).toBe(opening);
  });
});

describe("a program's usage", () => {
  const go = (imports: string, body: string) => ({
    ...GO,
    "main.go": `package main\n\nimport "${imports}"\n\nfunc main() {\n\t${body}\n}\n`,
  });

  test.each([
    [
      "keeps the words before a computed list",
      go("flag", 'flag.String("to", "", "output format: "+formats())'),
      "| output format |",
    ],
    [
      "gives no default where a flag has several",
      go("github.com/alecthomas/kingpin", 'kingpin.Flag("skip", "Folders to skip").Default("a", "b").Strings()'),
      "| Folders to skip |\n",
    ],
    [
      "is read from getopts",
      {
        ...cargo(),
        "src/main.rs": 'use getopts::Options;\nfn main() {\n  opts.optopt("s", "size", "least size", "N[KM]");\n}\n',
      },
      "| `-s`, `--size <N[KM]>` | least size |",
    ],
    [
      "is read from a help with no flags",
      {
        ...npm({ main: undefined, bin: { tally: "cli.js" } }),
        "cli.js": "import meow from 'meow';\nmeow(`\n\tUsage\n\t  $ tally <file> […]\n`, {});\n",
      },
      "tally <file>...",
    ],
  ])("%s", async (_name, files, part) => {
    expect(`${await sectionFor("usage", files)}\n`).toContain(part);
  });

  test("comes from a guide where it cannot be read, without output and without flags that are gone", async () => {
    const usage = await sectionFor("usage", {
      ...npm({ main: undefined, bin: { tally: "cli.js" } }),
      "cli.js": 'if (process.argv.includes("--all")) count();\n',
      "docs/usage.md": "```console\n$ tally --all a.txt\ntally v2.1.0\n$ tally --gone a.txt\n```\n",
    });
    expect(usage).toBe("```sh\ntally --all a.txt\n```");
  });

  test("leaves out a library's benchmark", async () => {
    const usage = await sectionFor("usage", {
      "tally.gemspec": 'Gem::Specification.new do |s|\n  s.name = "tally"\nend\n',
      "lib/tally.rb": "module Tally\n  def self.count; end\nend\n",
      "benchmark.rb":
        '#!/usr/bin/env ruby\nrequire "optparse"\nOptionParser.new { |o| o.on("--quick", "Be quick") }.parse!\n',
    });
    expect(usage).toBeUndefined();
  });
});

test("a header that only gathers others offers what they declare, though they are called internal", async () => {
  const api = await sectionFor("api", {
    "CMakeLists.txt": "project(rows CXX)\nadd_library(rows INTERFACE)\n",
    "include/rows.hpp": '#pragma once\n#include "internal/reader.hpp"\n',
    "include/internal/reader.hpp":
      '#include "arena.hpp"\n/** Reads rows. */\nclass Reader {\npublic:\n  void read();\n  void close();\n};\n',
    "include/internal/arena.hpp": "/** Holds bytes. */\nclass Arena {\npublic:\n  void grow();\n  void free();\n};\n",
  });
  expect(api).toContain("Reader");
  expect(api).not.toContain("Arena");
  expect(api).toContain("#include <rows.hpp>");
});

test.each([
  ["docker/main.cc", true],
  ["main.cc", false],
])(
  "the header with the project's name is its library, unless a program starts beside it: %s",
  async (main, isListed) => {
    const api = await sectionFor("api", {
      "CMakeLists.txt": "project(tally CXX)\nadd_library(tally INTERFACE)\n",
      "tally.h": "/** Counts words. */\nint count(const char *text);\n",
      [main]: '#include "tally.h"\nint main() { return count(""); }\n',
    });
    expect(api?.includes("count") ?? false).toBe(isListed);
  },
);

test("a remark beside an attribute does not hide a command line", async () => {
  const usage = await sectionFor("usage", {
    "Cargo.toml": '[package]\nname = "save"\n',
    "src/main.rs": `use clap::Parser;
#[derive(Parser)]
#[command(version)] // From the manifest
struct Cli {
    /// Remove audio
    #[arg(long)]
    no_audio: bool,
}
fn main() { Cli::parse(); }\n`,
  });
  expect(usage).toContain("| `--no-audio` | Remove audio |");
});

import { describe, expect, test } from "vitest";
import { cargo, GO, npm } from "../../support/libraries.ts";
import { sectionFor } from "../../support/update.ts";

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

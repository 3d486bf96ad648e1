import { describe, expect, it } from "vitest";
import { CLI_PROJECTS } from "./cli-projects.ts";
import { commandLines, factsOf } from "./support.ts";

describe("commands and flags", () => {
  it.each(CLI_PROJECTS)("reads %s", async (_, files, expected) => {
    expect(commandLines(await factsOf(files))).toEqual(expected);
  });

  it("keeps the programs of one module apart, and gives tests none", async () => {
    const parser = (name) =>
      `def ${name}():\n  p = argparse.ArgumentParser()\n  p.add_argument("--${name}", action="count")\n`;
    const facts = await factsOf({
      "pyproject.toml": '[project]\nname = "t"\n[project.scripts]\na = "t:one"\nb = "t:two"',
      "t.py": `import argparse\n${parser("one")}${parser("two")}`,
      "tests/test_t.py": `import argparse\n${parser("three")}`,
    });
    expect(commandLines(facts)).toEqual(["?", "? --three", "a", "a --one", "b", "b --two"]);
  });

  it("reads the commands that a list of functions adds in a loop", async () => {
    const adder = (name) => `export function ${name}(program) { program.command("${name}").option("--${name}"); }`;
    const facts = await factsOf({
      "package.json": '{"name": "t", "bin": "cli.js"}',
      "cli.js":
        'import { run } from "./run.js"; import { get } from "./get.js"; import { put } from "./put.js"; run([get, put]);',
      "run.js":
        'import { Command } from "commander"; export function run(all) { const p = new Command("t"); for (const add of all) add(p); }',
      "get.js": adder("get"),
      "put.js": adder("put"),
      "test/more.js": adder("more"),
    });
    expect(commandLines(facts).filter((line) => line.startsWith("t"))).toEqual([
      "t",
      "t get",
      "t get --get",
      "t put",
      "t put --put",
    ]);
  });

  it("gives no program to the flags of a command whose name is computed", async () => {
    const facts = await factsOf({
      "package.json": '{"name": "t", "bin": "cli.js"}',
      "cli.js": 'import { program } from "commander"; program.option("-a"); program.command(name()).option("--inner");',
    });
    expect(commandLines(facts)).toEqual(["?", "? --inner", "t", "t -a"]);
  });
});

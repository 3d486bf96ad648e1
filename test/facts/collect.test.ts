import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { describe, expect, it, vi } from "vitest";
import { collectFacts } from "../../src/facts/collect.ts";
import { openWorkTree } from "../../src/repo/open.ts";
import { Snapshot } from "../../src/repo/snapshot.ts";
import { createRepository, scratchFolder } from "../support/repository.ts";
import { CLI_PROJECTS } from "./cli-projects.ts";
import { factsOf } from "./support.ts";

const names = (facts) => facts.of("symbol").map(({ name }) => name);

describe("collectFacts", () => {
  it("reads only the files that changed, and survives a damaged cache", async () => {
    const repository = createRepository({ "a.py": "def a(): ...", "b.py": "def b(): ..." });
    const cacheFolder = scratchFolder();
    const collect = async () => {
      const snapshot = await openWorkTree(repository.root);
      const read = vi.spyOn(snapshot, "read");
      return { facts: await collectFacts(snapshot, { cacheFolder }), read: read.mock.calls.flat() };
    };
    const first = await collect();
    expect(await collect()).toEqual({ facts: first.facts, read: [] });

    repository.write({ "b.py": "def c(): ..." });
    const changed = await collect();
    expect([names(changed.facts), changed.read]).toEqual([["a", "c"], ["b.py"]]);

    const file = join(cacheFolder, "facts", "all.json");
    writeFileSync(file, readFileSync(file, "utf8").slice(0, 50));
    expect((await collect()).facts).toEqual(changed.facts);
  });

  it("parses only the files that are asked for, and every manifest", async () => {
    const { root } = createRepository({ "a.py": "def a(): ...", "b.py": "def b(): ...", Makefile: "all:" });
    const facts = await collectFacts(await openWorkTree(root), { only: (path) => path === "b.py" });
    expect([names(facts), facts.of("script").length]).toEqual([["b"], 1]);
  });

  it("gives the same facts for a file saved as UTF-16 with CRLF", async () => {
    const text = '// Größe\nexport function a() {}\nprocess.env.A ?? "é";\n';
    const saved = Buffer.from(`\ufeff${text.replaceAll("\n", "\r\n")}`, "utf16le");
    expect((await factsOf({ "a.js": saved })).all).toEqual((await factsOf({ "a.js": text })).all);
  });

  it.each([
    ["size", `export const a = "${"x".repeat(1_100_000)}";`],
    ["brackets", `export const a = ${"[".repeat(5000)}${"]".repeat(5000)};`],
    ["operators", `import "commander"; export const a = b${".c()".repeat(20_000)};`],
  ])("names a file that is past the limit of %s, and reads the others", async (_, text) => {
    const facts = await factsOf({ "a.js": text, "b.js": "export function b() {}" });
    expect(facts.skips).toMatchObject([{ subject: "a.js", reason: "too-large" }]);
    expect(names(facts)).toEqual(["b"]);
  });

  it("says so when the main language has no parser", async () => {
    const facts = await factsOf({ "a.zig": "", "b.zig": "", "tool.py": "", "c.lua": "" });
    expect(facts.skips).toMatchObject([{ subject: "Zig", reason: "unsupported" }]);
  });

  const inMemory = (files) =>
    new Snapshot({
      root: "",
      entries: new Map(Object.keys(files).map((path) => [path, { type: "file", executable: false }])),
      load: async (path) => Buffer.from(files[path]),
    });
  const expectSound = async (files) => {
    for (const { file, line } of (await collectFacts(inMemory(files))).all) {
      expect(line).toBeGreaterThan(0);
      expect(line).toBeLessThanOrEqual(files[file].split(/\r\n?|\n/).length);
    }
  };

  it("never throws on a project that is being edited", async () => {
    const edit = fc.tuple(
      fc.nat(),
      fc.nat(12),
      fc.constantFrom("", "(", ")", '"', "{", "}", ",", ".", "\n", "__proto__", "a = a"),
    );
    const property = fc.asyncProperty(
      fc.constantFrom(...CLI_PROJECTS),
      fc.array(edit, { maxLength: 3 }),
      ([, files], edits) => {
        const damage = (text) =>
          edits.reduce(
            (now, [at, length, put]) =>
              now.slice(0, at % (now.length + 1)) + put + now.slice((at % (now.length + 1)) + length),
            text,
          );
        return expectSound(Object.fromEntries(Object.entries(files).map(([path, text]) => [path, damage(text)])));
      },
    );
    await fc.assert(property, { seed: 7, numRuns: 300 });
  });

  it("never throws on a manifest that holds anything at all", async () => {
    const paths =
      "package.json pyproject.toml setup.py setup.cfg tox.ini go.mod Cargo.toml pom.xml build.gradle Makefile justfile Dockerfile action.yml .env.example LICENSE";
    const key = fc.constantFrom(
      "name",
      "bin",
      "exports",
      "scripts",
      "engines",
      "workspaces",
      "license",
      "inputs",
      "runs",
    );
    const text = fc.oneof(
      fc.string({ unit: "binary" }),
      fc.dictionary(key, fc.jsonValue()).map((value) => JSON.stringify(value)),
    );
    const property = fc.asyncProperty(text, (content) =>
      expectSound(Object.fromEntries(paths.split(" ").map((path) => [path, content]))),
    );
    await fc.assert(property, { seed: 7, numRuns: 100 });
  });
});

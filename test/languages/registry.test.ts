import { readdirSync } from "node:fs";
import { expect, it } from "vitest";
import { withSyntax } from "../../src/facts/syntax/parse.ts";
import { grammarOf, grammarOfFence, grammarOfScript, LANGUAGES } from "../../src/languages/index.ts";

it("registers each folder", () => {
  const folders = readdirSync("src/languages", { withFileTypes: true }).filter((entry) => entry.isDirectory());
  expect(LANGUAGES.map(({ id }) => id)).toEqual(folders.map(({ name }) => name).sort());
});

it("gives no extension or ecosystem to two languages", () => {
  for (const claims of [
    LANGUAGES.flatMap(({ grammars }) => Object.values(grammars).flat()),
    LANGUAGES.flatMap(({ ecosystems = [] }) => ecosystems),
  ]) {
    expect(claims).toEqual([...new Set(claims)]);
  }
});

it.each(LANGUAGES.flatMap(({ grammars }) => Object.keys(grammars)))("loads the grammar %s", async (language) => {
  expect(await withSyntax({ path: "a", text: "", language }, (root) => root.children)).toEqual({ value: [] });
});

it("tells a grammar by extension, fence or first line", () => {
  expect(["a.d.ts", "go", "a.py/b"].map(grammarOf)).toEqual(["typescript", undefined, undefined]);
  expect(["Python", "ts", "c#", "text"].map(grammarOfFence)).toEqual(["python", "typescript", "c-sharp", undefined]);
  const lines = ["#!/usr/bin/env -S python3.12 -u", "#! /bin/sh", "#!/usr/bin/perl", "node"];
  expect(lines.map(grammarOfScript)).toEqual(["python", "bash", undefined, undefined]);
});

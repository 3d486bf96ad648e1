import { describe, expect, it } from "vitest";
import { factsOf } from "./support.ts";

const nameOf = ({ parent, name, exportedAs }) =>
  [parent, name].filter(Boolean).join(".") + (exportedAs ? ` as ${exportedAs}` : "");

describe("symbols", () => {
  it.each([
    [
      "a.ts",
      "/** Adds. */\nexport async function add(\n  a: number, // first\n  b = 2,\n): Promise<number> {}",
      "async function add(a: number, b = 2): Promise<number>",
    ],
    ["a.js", "/**\n * Adds.\n */\nexport const add = ({ a, b = 2 }) => a + b;", "const add = ({ a, b = 2 })"],
    ["a.cjs", "// Adds.\nexports.add = function (a, b) {};", "exports.add = function (a, b)"],
    [
      "a.py",
      '@overload\ndef add(a: int): ...\n@cache\ndef add(a, *, b=2) -> int:\n    """Adds."""',
      "def add(a, *, b=2) -> int",
    ],
    ["a.go", "package a\n// Adds.\n//go:noinline\nfunc Add(a, b int) int { return 0 }", "func Add(a, b int) int"],
    ["a.rs", "/// Adds.\n#[inline]\npub fn add(a: u8, b: u8) -> u8 { a + b }", "pub fn add(a: u8, b: u8) -> u8"],
    [
      "A.java",
      "public class A {\n  /** Adds. */\n  @Override\n  public int add(int a, int... b) {}\n}",
      "public int add(int a, int... b)",
    ],
    [
      "A.cs",
      "namespace N { public class A {\n/// Adds.\npublic int Add(int a, int b) { return 0; } } }",
      "public int Add(int a, int b)",
    ],
    ["a.c", "/* Adds. */\nint *add(int a, int b) { return 0; }", "int *add(int a, int b)"],
    ["a.rb", "class A\n  # Adds.\n  def add(a, b = 2)\n  end\nend", "def add(a, b = 2)"],
    ["a.php", "<?php\n/** Adds. */\nfunction add($a, $b) {}", "function add($a, $b)"],
    ["a.sh", "#!/bin/sh\n# Adds.\nadd() { :; }", "add()"],
    ["a.ps1", "# Adds.\nfunction Add { 1 }", "function Add"],
  ])("reads a function in %s", async (path, text, signature) => {
    const symbols = (await factsOf({ [path]: text })).of("symbol");
    expect(symbols.filter(({ name }) => /^add$/i.test(name))).toMatchObject([
      { signature, doc: "Adds.", public: true },
    ]);
  });

  it("reads parameters with their defaults, and shows no secret", async () => {
    const facts = await factsOf({
      "a.js": 'export function f(a = "x", { b = 2, c }, ...d) {}\nexport const API_TOKEN = "hunter2";',
    });
    const [f, token] = facts.of("symbol");
    expect(f.parameters).toMatchObject([
      { name: "a", default: "x" },
      { name: "b", default: "2", key: true },
      { name: "c", key: true },
      { name: "d", rest: "positional" },
    ]);
    expect(token.signature).toBe("const API_TOKEN");
  });

  it.each([
    [
      "ES modules",
      {
        "package.json": '{"main": "dist/index.js"}',
        "src/index.ts":
          'export * from "./a.js"; export { b as c } from "./b"; export * as ns from "./n"; export * from "./index";',
        "src/a.ts": "export class A { run() {} private no() {} } function hidden() {}",
        "src/b.ts": "export function b() {} export function unlisted() {}",
        "src/n.ts": "export const n = 1;",
      },
      ["A", "A.run", "b as c", "n as ns.n"],
    ],
    [
      "CommonJS",
      {
        "package.json": "{}",
        "index.js": 'const { a } = require("./a"); module.exports = { a, b() {} };',
        "a.js": "exports.a = () => {}; exports.z = 1;",
      },
      ["a", "b"],
    ],
    [
      "Python",
      {
        "pyproject.toml": '[project]\nname = "p"',
        "p/__init__.py": 'from ._a import *\nfrom p.b import B, C\n__all__ = ["a", "B"]',
        "p/_a.py": "def a(): ...",
        "p/b.py": "class B:\n  def run(self): ...\n  def _no(self): ...\nclass C: ...",
      },
      ["a", "B", "B.run"],
    ],
    [
      "Go",
      {
        "go.mod": "module m",
        "a.go": "package m\ntype T struct{ X, y int }\nfunc (t *T) Run() {}",
        "internal/b.go": "package b\nfunc B() {}",
      },
      ["T", "T.X", "T.Run"],
    ],
    [
      "Rust",
      {
        "Cargo.toml": '[package]\nname = "c"',
        "src/lib.rs": "mod a; pub mod b; pub use crate::a::{A}; pub(crate) fn no() {}",
        "src/a.rs": "pub struct A; impl A { pub fn run(&self) {} fn no() {} } pub struct Unlisted;",
        "src/b/mod.rs": "pub fn b() {}",
      },
      ["A", "A.run", "b as b::b"],
    ],
    [
      "Java",
      {
        "src/main/java/com/example/A.java": "package com.example; public interface A { void run(); }",
        "src/main/java/com/example/internal/B.java": "package com.example.internal; public class B {}",
      },
      ["A", "A.run"],
    ],
  ])("marks what users of a library can import in %s", async (_, files, expected) => {
    expect(
      (await factsOf(files))
        .of("symbol")
        .filter(({ exported }) => exported)
        .map(nameOf),
    ).toEqual(expected);
  });

  it.each([
    [
      { "src/a.ts": 'import x from "./b/index.js"; import "node:fs";', "src/b/index.ts": "" },
      ["src/b/index.ts", undefined],
    ],
    [
      { "p/__init__.py": "", "p/a.py": "from . import b\nimport json", "p/b.py": "", "p/json.py": "" },
      ["p/b.py", undefined],
    ],
    [
      { "go.mod": "module x.io/m", "a.go": 'package m\nimport ("x.io/m/b"; "os")', "b/b.go": "package b" },
      ["b", undefined],
    ],
    [{ "src/lib.rs": "", "src/a/mod.rs": "use super::b::B; use std::fs;", "src/b.rs": "" }, ["src/b.rs", undefined]],
    [{ "s/x/y/A.java": "import x.y.B; import java.util.List;", "s/x/y/B.java": "" }, ["s/x/y/B.java", undefined]],
  ])("resolves imports %#", async (files, targets) => {
    expect((await factsOf(files)).of("import").map(({ target }) => target)).toEqual(targets);
  });

  it("reads module docs, and not licence headers", async () => {
    const facts = await factsOf({
      "a.go": "// Package a.\npackage a",
      "b.py": '"""Module b."""',
      "c.rs": "//! Crate c.\n",
      "d.js": "/** @file Module d. */\nlet a;",
      "e.js": "/* Copyright Acme */\n\nlet a;",
    });
    expect(facts.of("module-doc").map(({ text }) => text)).toEqual([
      "Package a.",
      "Module b.",
      "Crate c.",
      "Module d.",
    ]);
  });
});

import { execFileSync } from "node:child_process";
import { transformSync } from "esbuild";
import fc from "fast-check";
import { expect, test } from "vitest";
import { harmlessAmong } from "../../src/docstrings/proof.ts";
import { spliceText } from "../../src/repo/encoding.ts";
import { SAMPLES } from "./samples.ts";
import { diffOf, planFor, writerThat } from "./support.ts";

const PIECES = [
  ...["*/", "/*", '"""', "'''", '"', "\\", "\\u002a\\u002f", "\\N{", "\n", "\r", "\u2028", "\0", "\u202e", "`", "```"],
  ...[
    "\n//go:embed x",
    "+build x",
    ">>> run()",
    "    run();",
    "~~~",
    "@deprecated",
    "{@link X}",
    "<b>",
    "→",
    "Deprecated: x",
  ],
];
const WORDS = [
  "moors",
  "boats",
  "`size`",
  "-",
  "1.",
  "/",
  "//",
  "run();",
  "it's",
  "(tide)",
  ":param",
  "&",
  "a".repeat(70),
];
const hostileProse = fc
  .array(
    fc.oneof(
      { arbitrary: fc.constantFrom(...WORDS), weight: 12 },
      { arbitrary: fc.constantFrom(...PIECES), weight: 1 },
    ),
    { maxLength: 14 },
  )
  .chain((pieces) => fc.constantFrom(" ", "").map((gap) => `${pieces.join(gap)} harbour.`));

const files = Object.fromEntries(Object.entries(SAMPLES).map(([path, marked]) => [path, diffOf(marked).before]));

const PYTHON_WITHOUT_DOCSTRINGS = `
import ast, json, sys
for text in json.load(sys.stdin):
    tree = ast.parse(text)
    for node in ast.walk(tree):
        if isinstance(node, (ast.FunctionDef, ast.AsyncFunctionDef, ast.ClassDef)) and ast.get_docstring(node):
            del node.body[0]
    print(ast.dump(tree))
`;

test("whatever the writer says, other parsers see the same code", async () => {
  const pythons = [files["dock.py"]];
  const compiled = (text: string) => transformSync(text, { loader: "ts", minify: true, minifyIdentifiers: false }).code;
  let written = 0;
  const property = fc.asyncProperty(fc.infiniteStream(hostileProse), async (prose) => {
    const writer = writerThat(
      (lead) => `${lead.endsWith("`") ? "moors" : lead.endsWith(" to") ? "moor" : "the"} ${prose.next().value}`,
    );
    const { edits } = await planFor(files, writer);
    const after = (path: string) =>
      spliceText(
        files[path],
        edits.filter(({ file }) => file === path),
      );
    written += edits.length;
    for (const path of ["dock.js", "dock.ts"]) expect(compiled(after(path))).toBe(compiled(files[path]));
    pythons.push(after("dock.py"));
    for (const { file, text } of edits) {
      expect(text).not.toMatch(/[\\\r\0\u2028\u202e→]|```|~~~|>>>|@deprecated|Deprecated:|<b>/);
      if (file === "dock.go") expect(text).toMatch(/^(\t?\/\/( [^\s+].*)?\n)+$/);
      if (file === "dock.rs") expect(text).toMatch(/^( *\/\/\/( \S.*)?\n)+$/);
      if (file === "Port.java") expect(text.indexOf("*/")).toBe(text.length - "*/\n".length);
    }
  });
  await fc.assert(property, { seed: 4, numRuns: 30 });
  const trees = execFileSync("python3", ["-c", PYTHON_WITHOUT_DOCSTRINGS], { input: JSON.stringify(pythons) });
  expect(new Set(trees.toString().trim().split("\n")).size).toBe(1);
  expect(written).toBeGreaterThan(200);
});

async function proves(path: string, marked: string, text: string) {
  const [start, end] = [marked.indexOf("«"), marked.indexOf("»") - 1];
  return (await harmlessAmong({ path, text: marked.replace(/[«»]/g, "") }, [{ start, end, text }])).length === 1;
}

test.each([
  ["a.js", "«»function f() {}", "/** Fine. */\n"],
  ["a.py", "def f():« »return 1", '\n    """Fine."""\n    '],
  ["a.rs", "«»#[inline]\nfn f() {}", "/// Fine.\n"],
])("the proof accepts a comment in %s", async (path, marked, text) => {
  expect(await proves(path, marked, text)).toBe(true);
});

test.each([
  ["code after the comment", "a.js", "«»function f() {}", "/** a */ run(); /* b */\n"],
  ["a comment that swallows code", "a.js", "«»a();\n/* b */", "/** open\n"],
  ["a line comment over code", "a.go", "package a\n«»func F() {}", "// F "],
  ["a newline that ends a statement", "a.js", "function f() { return «»1 }", "/**\n */"],
  ["a comment inside a string", "a.js", "x = `a\n«»b`", "/** c */\n"],
  ["removed code", "a.js", "«a();»b();", "/** c */"],
  ["an escape that javac reads", "A.java", "«»class A {}", "/** \\u002a/ class B {} /* */\n"],
  ["code between two strings", "a.py", "def f():«»\n    pass", '\n    """a"""; run(); """b"""'],
  ["an expression of strings", "a.py", "def f():«»\n    pass", '\n    """a""" + run() + """b"""'],
  ["a formatted string", "a.py", "def f():«»\n    pass", '\n    f"""{run()}"""'],
  ["a string that is not the docstring", "a.py", "def f():\n    pass«»", '\n    """a"""'],
  ["a body that leaves its function", "a.py", "def f():« »run()", '\n    """a"""\n'],
])("the proof refuses %s", async (_, path, marked, text) => {
  expect(await proves(path, marked, text)).toBe(false);
});

test("a bad edit does not take the file's good ones with it", async () => {
  const edits = ["/** a */", "/** b */ run();", "/** c */"].map((text, at) => ({ start: at * 5, end: at * 5, text }));
  expect(await harmlessAmong({ path: "a.js", text: "a();\nb();\nc();\n" }, edits)).toEqual([edits[0], edits[2]]);
});

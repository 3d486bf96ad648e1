import { expect, test } from "vitest";
import { noWriter } from "../../src/model/writer.ts";
import { Git } from "../../src/repo/git.ts";
import { openCommit } from "../../src/repo/open.ts";
import { createRepository } from "../support/repository.ts";
import { planFor } from "./support.ts";

const js = (doc: string, parameters: string, body = "") =>
  `/**\n * Does.\n * ${doc}\n */\nexport function f(${parameters}) {${body}}\n`;
const py = (doc: string, parameters: string) =>
  `def f(${parameters}):\n    """Do.\n\n    ${doc.replaceAll("\n", "\n    ")}\n    """\n`;
const java = (doc: string, method: string) => `class A {\n  /**\n   * ${doc}\n   */\n  ${method} {}\n}\n`;
const rust = (doc: string, parameters: string) => `/// ${doc.replaceAll("\n", "\n/// ")}\nfn f(${parameters}) {}\n`;

test.each([
  ["a.js", js("@param {{a: {b: string}}} [gone=1] - Text.", "kept"), 3],
  ["a.js", js("@param gone.key Text.", ""), 3],
  ["a.ts", js("@param gone - Text.", "kept?: string"), 3],
  ["a.py", py("Args:\n    kept (int): Text\n        note: more.\n    gone: Text.", "kept"), 7],
  ["a.py", py("Parameters\n----------\nkept, gone : int\n    Text.\n\nReturns\n-------\nout : int", "kept"), 6],
  ["a.py", py(":param dict[str, int] gone: Text.", "kept, *, other"), 4],
  ["a.py", 'class A:\n    """A.\n\n    :param gone: Text.\n    """\n    def __init__(self, kept): pass\n', 4],
  ["A.java", java("@param gone text", "void f(int kept)"), 3],
  ["A.java", java("@param gone text", "A(int kept)"), 3],
  ["a.rs", rust("# Arguments\n\n* `gone` - Text.\n\n# Returns\n\n* `other` - Text.", "kept: u8"), 3],
])("%s: a parameter that is gone is reported (%#)", async (file, text, line) => {
  const { findings, edits } = await planFor({ [file]: text }, noWriter);
  expect(findings).toMatchObject([{ file, line, kind: "symbol", text: "gone" }]);
  expect(edits).toEqual([]);
});

test.each([
  ["a.js", js("@param options.key Text.", "options")],
  ["a.js", js("@param options Text.", "{ key }")],
  ["a.js", js("@param first Text.", "...all")],
  ["a.js", js("@param extra Text.", "", "use(arguments);")],
  ["a.js", js("@param unused Text.", "_unused")],
  ["a.js", js("@callback Done\n * @param error Text.", "done")],
  ["a.ts", `/** @param b Text. */\nexport function f(a: string): void;\nexport function f(a: string, b?: number) {}\n`],
  ["a.py", py("Args:\n    timeout: Passed on.", "**options")],
  ["a.py", py("Args:\n    a: Text.\n\nRaises:\n    ValueError: Text.", "a")],
  ["a.py", py("Args:\n    a: Text.\n    Returns:\n        Text.", "a")],
  ["a.py", py("Parameters\n----------\nNone", "")],
  ["a.py", 'class A(B):\n    """A.\n\n    :param inherited: Text.\n    """\n'],
  ["A.java", java("@param <T> text\n   * @param rest text", "<T extends B> void f(T... rest)")],
  ["a.rs", rust("Modes:\n\n* `fast` - Text.", "mode: Mode")],
])("%s: a true docstring is left in peace (%#)", async (file, text) => {
  expect((await planFor({ [file]: text }, noWriter)).findings).toEqual([]);
});

test("a pull request hears of the parameters that it made stale, and of no older ones", async () => {
  const text = (name: string) => js("@param old Text.\n * @param renamed Text.", name);
  const since = await openCommit(new Git(createRepository({ "a.js": text("renamed") }).root), "HEAD");
  const { findings } = await planFor({ "a.js": text("other") }, noWriter, { only: () => false, since });
  expect(findings.map((finding) => finding.text)).toEqual(["renamed"]);
});

test("a silenced name is not reported", async () => {
  const files = { "a.js": js("@param gone Text.", ""), ".github/docvouch.yml": "silence: [gone]\n" };
  expect((await planFor(files, noWriter)).findings).toEqual([]);
});

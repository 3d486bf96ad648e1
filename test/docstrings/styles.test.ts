import { describe, expect, test } from "vitest";
import { SAVED_FORMS } from "../support/saved-forms.ts";
import { SAMPLES } from "./samples.ts";
import { diffOf, documented, plainProse, planFor, writerThat } from "./support.ts";

const samples = Object.entries(SAMPLES).map(([path, marked]) => ({ path, ...diffOf(marked) }));

describe.each(samples)("$path", ({ path, before, after }) => {
  test("gets each docstring in its place", async () => {
    expect(await documented(path, before)).toBe(after);
  });

  test("needs nothing the second time", async () => {
    expect(await planFor({ [path]: after })).toEqual({ findings: [], edits: [], files: [], skips: [] });
  });
});

test.each(Object.entries(SAVED_FORMS))("files saved as %s keep their form", async (_, save) => {
  const { files } = await planFor(
    Object.fromEntries(samples.map(({ path, before }) => [path, save(before.trimEnd())])),
  );
  expect(Object.fromEntries(files.map(({ file, after }) => [file, after.toString("latin1")]))).toEqual(
    Object.fromEntries(samples.map(({ path, after }) => [path, save(after.trimEnd()).toString("latin1")])),
  );
});

describe("Python", () => {
  const dock = "def dock(size: int) -> str:\n    if not size:\n        raise KeyError\n    return rope\n";
  const NUMPY = 'def old(a):\n    """Do it.\n\n    Parameters\n    ----------\n    a : int\n        One.\n    """\n\n';
  const SPHINX = 'def old(a):\n    """\n    Does it.\n\n    :param a: One.\n    """\n\n';

  test("follows a file's NumPy form", async () => {
    expect(await documented("a.py", NUMPY + dock)).toContain(`    """Moor a boat.

    Parameters
    ----------
    size : int
        The berth.

    Returns
    -------
    str
        The rope.

    Raises
    ------
    KeyError
        If \`\`not size\`\`.
    """
`);
  });

  test("follows a file's Sphinx form, its mood and where its summaries start", async () => {
    expect(await documented("a.py", SPHINX + dock)).toContain(`    """
    Moors a boat.

    :param size: The berth.
    :return: The rope.
    :raises KeyError: If \`\`not size\`\`.
    """
`);
  });

  test("follows the repository where the file gives no sign", async () => {
    const { edits } = await planFor({ "a.py": dock, "b.py": NUMPY });
    expect(edits[0].text).toContain("size : int");
  });

  test("moves a one-line body below the docstring, in the file's indentation", async () => {
    const before = "class A:\n\tdef b(self): x(); y()  # why\nclass C: pass\ndef d(): ...  # pragma: no cover\n";
    expect(await documented("a.py", before)).toBe(
      'class A:\n\t"""A harbour."""\n\n\tdef b(self):\n\t\t"""Moor a boat."""\n\t\tx(); y()  # why\n' +
        'class C:\n\t"""A harbour."""\n\n\tpass\ndef d(): ...  # pragma: no cover\n',
    );
  });

  test("lists all of a Google docstring's arguments or none", async () => {
    const writer = writerThat((lead) => (lead.includes("`b`") ? undefined : plainProse(lead)));
    expect(await documented("a.py", "def dock(a, b):\n    pass\n", writer)).toContain('"""Moor a boat."""');
  });
});

test("JSDoc follows the file's tags, and leaves out a slot without prose", async () => {
  const writer = writerThat((lead) => (lead.includes("`b`") ? undefined : plainProse(lead)));
  const old = "/**\n * Old.\n * @param {string} a - One.\n * @return Two.\n */\nfunction old(a) {}\n";
  expect(await documented("a.js", `${old}exports.dock = (a, b) => a + b;\n`, writer)).toContain(
    "/**\n * Moors a boat.\n *\n * @param a - The berth.\n * @return The rope.\n */\nexports.dock",
  );
});

test("Rust lists arguments where the file does", async () => {
  const old = "/// Old.\n///\n/// # Arguments\n///\n/// * `a` - One.\npub fn old(a: u8) {}\n";
  expect(await documented("a.rs", `${old}pub fn dock(mut size: u8) {}\n`)).toContain(
    "/// # Arguments\n///\n/// * `size` - The berth.\npub fn dock",
  );
});

test("long prose is wrapped, never inside code nor before a list mark", async () => {
  const writer = writerThat(() => `moors ${"a boat - 1. or `size` & ".repeat(12)}a raft.`);
  const text = await documented("A.java", "/** A. */\npublic class A {\n  public void dock() {}\n}\n", writer);
  const lines = text?.split("\n").filter((line) => line.startsWith("   * ")) ?? [];
  expect(lines.length).toBeGreaterThan(3);
  for (const line of lines) expect(line).toMatch(/^ {3}\* ([A-Za-z]|\{@code size\})(?!.*\{@code$)(?!.*& ).{0,90}$/);
});

test("a condition is quoted only where it holds of the arguments as passed", async () => {
  const text = await documented("a.py", "def dock(a):\n    a = abs(a)\n    if a < 1:\n        raise KeyError\n");
  expect(text).toContain("KeyError: If the tide ebbs.");
});

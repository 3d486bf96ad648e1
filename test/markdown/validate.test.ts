import { expect, it } from "vitest";
import { limitExceeded } from "../../src/formats/index.ts";
import { assemblePlan } from "../../src/jobs/assemble.ts";
import { Docs } from "../../src/markdown/docs.ts";
import { anchorsOf } from "../../src/markdown/links.ts";
import { parseDoc } from "../../src/markdown/parse.ts";
import { openWorkTree } from "../../src/repo/open.ts";
import { scratchFolder, writeFiles } from "../support/repository.ts";

const README = "---\ntitle: x\n---\n\n# Tool\n\n> [!NOTE]\n> See [the old page](gone.md).\n";

async function append(...texts: string[]) {
  const snapshot = await openWorkTree(
    writeFiles(scratchFolder(), { "README.md": README, "docs/a.md": "# A | B #1\n" }),
  );
  const place = { file: "README.md", start: README.length, end: README.length };
  const edits = texts.map((text) => ({ ...place, text: `\n${text}\n`, summary: text, author: "facts", evidence: [] }));
  return assemblePlan({ snapshot, docs: new Docs(snapshot) }, { findings: [], edits, skips: [] });
}

it("lets an edit through in spite of old faults, and changes no other byte", async () => {
  const { files } = await append("[A](docs/a.md#a--b-1)");
  expect(files[0].after.toString()).toBe(`${README}\n[A](docs/a.md#a--b-1)\n`);
});

it.each([
  "[x](missing.md)",
  "[x](docs/a.md#missing)",
  "[x](#missing)",
  "[x][undefined]",
  "```\nx\n```",
  "| a |\n| - |\n| b | c |",
])("drops only the edit that adds %j", async (faulty) => {
  const { edits, skips } = await append("Before.", faulty, "After.");
  expect(edits.map(({ summary }) => summary)).toEqual(["Before.", "After."]);
  expect(skips).toMatchObject([{ reason: "invalid" }]);
});

it("gives headings the anchors that GitHub does", () => {
  const anchors = anchorsOf(parseDoc("a.md", '# `a_b` & Ünï\n\n## Same\n\n## Same\n\n<a name="Old"></a>\n'));
  expect([...anchors]).toEqual(expect.arrayContaining(["a_b--ünï", "same", "same-1", "old"]));
});

it.each([["x".repeat(600_000)], ["> ".repeat(500)], ["[".repeat(20_000)]])(
  "skips by name a doc that remark would choke on",
  (text) => {
    expect(limitExceeded("a.md", text)).toMatchObject({ subject: "a.md", reason: "too-large" });
  },
);

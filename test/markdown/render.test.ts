import fc from "fast-check";
import { toString as textOf } from "mdast-util-to-string";
import { visit } from "unist-util-visit";
import { expect, it } from "vitest";
import { parseDoc } from "../../src/markdown/parse.ts";
import { code, fence, inline, plain, table } from "../../src/markdown/render.ts";

const PIECES = [
  ..."`*_[]()<>|\\#~!&-+=$:{}. \n",
  "word",
  "a_b",
  "1.",
  "```",
  "<img src=x>",
  "-->",
  "&amp;",
  "\r\n",
  "---",
];
const hostile = fc.array(fc.constantFrom(...PIECES), { maxLength: 14 }).map((parts) => parts.join(""));
const squeezed = (text: string) => text.replace(/\s+/g, " ").trim();
const parse = (markdown: string) => parseDoc("a.md", markdown).tree;
const check = (property: (text: string) => void) =>
  fc.assert(
    fc.property(hostile, (text) => void property(text)),
    { seed: 3, numRuns: 250 },
  );

function typesIn(markdown: string) {
  const types = new Set<string>();
  visit(parse(markdown), (node) => void types.add(node.type));
  return [...types].filter((type) => !["root", "paragraph", "text"].includes(type));
}

it("renders any text as itself", () => {
  check((text) => {
    expect(typesIn(plain(text))).toEqual([]);
    expect(textOf(parse(plain(text)))).toBe(squeezed(text));
  });
});

it("lets help text make code spans and no other markup", () => {
  check((text) => expect(typesIn(inline(text)).filter((type) => type !== "inlineCode")).toEqual([]));
});

it("holds any text in one fence", () => {
  check((text) =>
    expect(parse(`${fence("text", text)}\n\nafter`).children.map(({ type }) => type)).toEqual(["code", "paragraph"]),
  );
});

it("keeps any text inside its table cell", () => {
  check((text) => {
    const [parsed] = parse(table(["A", "B", "C"], [[code(`x${text}`), inline(`x${text}`), "end"]])).children;
    expect(parsed.children.map((row) => row.children.length)).toEqual([3, 3]);
  });
});

it("mentions nobody and shows no secret", () => {
  expect(inline(`Ask @octocat with ghp_${"a1".repeat(18)}`)).toBe("Ask `@octocat` with \\*\\*\\*");
});

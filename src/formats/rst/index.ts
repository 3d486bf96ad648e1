import type { Root } from "mdast";
import { toString as textOf } from "mdast-util-to-string";
import { Builder, indentOf, isBlank, linesOf } from "../builder.ts";
import type { Format, Outline } from "../format.ts";
import { realign } from "./align.ts";
import { BlockReader } from "./blocks.ts";
import { inlineOf } from "./inline.ts";

function read(text: string): { tree: Root; outline: Outline } {
  const builder = new Builder(text);
  return { tree: builder.root(new BlockReader(builder).read(linesOf(text))), outline: builder.outline };
}

function nestingOf(text: string): number {
  const indents: number[] = [];
  let deepest = 0;
  for (const line of linesOf(text).filter((one) => !isBlank(one))) {
    const indent = indentOf(line);
    while ((indents.at(-1) ?? -1) >= indent) indents.pop();
    const marks = /^(?:(?:[-*+]|\d+\.|\.\. [\w-]+::) +)*/.exec(line.text.slice(indent, indent + 2000))?.[0] ?? "";
    deepest = Math.max(deepest, indents.length + (marks.match(/(?<!\.\.) +/g)?.length ?? 0));
    indents.push(indent);
  }
  return deepest;
}

export const rst: Format = {
  name: "reStructuredText",
  parse: (text) => read(text).tree,
  outline: (text) => read(text).outline,
  plain: (title) =>
    inlineOf(new Builder(title), { start: 0, end: title.length })
      .map((node) => textOf(node) || (node.type === "link" ? node.url : ""))
      .join("")
      .replace(/\\(.)/g, "$1"),
  measure: (text) => ({ nesting: nestingOf(text), paragraphs: text.split(/\n(?=[ \t]|\n|[-*+|] |\.\. |\+[-=])/) }),
  realign,
};

import type { Root } from "mdast";
import { toString as textOf } from "mdast-util-to-string";
import { Builder, linesOf } from "../builder.ts";
import type { Format, Outline } from "../format.ts";
import { realign } from "./align.ts";
import { BlockReader, DELIMITER, ITEM } from "./blocks.ts";
import { InlineReader } from "./inline.ts";

function read(text: string): { tree: Root; outline: Outline } {
  const builder = new Builder(text);
  return { tree: builder.root(new BlockReader(builder).read(linesOf(text))), outline: builder.outline };
}

function nestingOf(text: string): number {
  const open: string[] = [];
  let deepest = 0;
  for (const line of text.split("\n")) {
    const delimiter = DELIMITER.exec(line)?.[0];
    const holdsBlocks = /^([=*_]|--$|$)/.test(open.at(-1) ?? "");
    // An underlined title looks like a delimiter, so a repeated one closes all that was opened since.
    if (delimiter && open.includes(delimiter)) open.length = open.indexOf(delimiter);
    else if (delimiter && holdsBlocks && open.length < 1000) open.push(delimiter);
    const marks = holdsBlocks && ITEM.test(line) ? (/[*.]+(?=\s)/.exec(line)?.[0].length ?? 1) : 0;
    deepest = Math.max(deepest, open.length + marks);
  }
  return deepest;
}

export const asciidoc: Format = {
  name: "AsciiDoc",
  parse: (text) => read(text).tree,
  outline: (text) => read(text).outline,
  plain: (title) => textOf(new InlineReader(new Builder(title)).read({ start: 0, end: title.length })),
  measure: (text) => ({ nesting: nestingOf(text), paragraphs: text.split(/\n(?=[ \t]|\n|[-*.]+ |\|)/) }),
  realign,
};

import type { RootContent } from "mdast";
import { toString as textOf } from "mdast-util-to-string";
import { type Doc, endOf, lineOf, startOf } from "../../markdown/parse.ts";

export interface OutlineHeading {
  /** In lower case, without emoji, numbering and punctuation. */
  words: string;
  depth: number;
  line: number;
  start: number;
  end: number;
  /** Its place among the doc's top-level nodes. */
  index: number;
}

export function headingWords(text: string): string {
  const words = text
    .toLowerCase()
    .replace(/:[a-z_+-]+:|^[\d.]+\s/g, "")
    .match(/[\p{L}\d]+/gu);
  return (words ?? []).join(" ");
}

function headingIn(node: RootContent): Pick<OutlineHeading, "words" | "depth"> | undefined {
  if (node.type === "heading")
    return { words: headingWords(textOf(node, { includeHtml: false, includeImageAlt: false })), depth: node.depth };
  const [, depth, html = ""] =
    (node.type === "html" && /<h([1-6])[^>]{0,200}>([\s\S]{0,1000}?)<\/h\1>/i.exec(node.value)) || [];
  return depth ? { words: headingWords(html.replace(/<[^<>]*>/g, " ")), depth: Number(depth) } : undefined;
}

/** A doc's headings, those written in HTML too. */
export function outlineOf(doc: Doc): OutlineHeading[] {
  return doc.tree.children.flatMap((node, index) => {
    const heading = headingIn(node);
    return heading ? [{ ...heading, index, line: lineOf(node), start: startOf(node), end: endOf(node) }] : [];
  });
}

/** The first heading, if it is of the first level or stands above all others. */
export function titleOf(outline: readonly OutlineHeading[]): OutlineHeading | undefined {
  const [first, ...rest] = outline;
  return first && (first.depth === 1 || (first.index === 0 && rest.every(({ depth }) => depth > first.depth)))
    ? first
    : undefined;
}

/** Whether a node says something: badges, logos, comments, rules and front matter do not. */
export function isContent(node: RootContent): boolean {
  if (["yaml", "toml", "definition", "thematicBreak"].includes(node.type)) return false;
  if (node.type === "code") return true;
  if (node.type === "html")
    return /[\p{L}\d]/u.test(node.value.replace(/<!--[\s\S]*?(-->|$)|<h1[\s\S]{0,1000}?<\/h1>|<[^<>]*>|&\w+;/gi, ""));
  return /[\p{L}\d]/u.test(textOf(node, { includeImageAlt: false, includeHtml: false }));
}

/** Whether a doc has nothing to read but its title. */
export function isBare(doc: Doc): boolean {
  const [first] = outlineOf(doc);
  return doc.tree.children.every(
    (node, index) => (index === first?.index && node.type === "heading") || !isContent(node),
  );
}

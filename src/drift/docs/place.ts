import type { Nodes, Table, TableRow } from "mdast";
import { toString as textOf } from "mdast-util-to-string";
import { countLeading } from "../../base/collections.ts";
import { endOf, startOf } from "../../markdown/parse.ts";
import type { Section } from "./page.ts";

interface Range {
  start: number;
  end: number;
}

/** What surrounds an offset of a page. */
export interface Place {
  /** `hidden` is a comment or front matter, which readers do not see. */
  form: "prose" | "span" | "fence" | "target" | "hidden";
  /** A fence's language, in lower case. */
  language: string;
  /** The code span or the fence; for prose, the block. */
  code: Range;
  /** The paragraph, heading, table cell or fence. */
  block: Range;
  /** The headings that it is under, one on each line. */
  trail: string;
  inHeading: boolean;
  /** The list item, where it is in one. */
  item?: Range;
  row?: { column: string; isFirstCell: boolean; text: string };
  /** The nodes from the section's root down to the offset. */
  nodes: Nodes[];
}

const BLOCKS = new Set(["paragraph", "heading", "tableCell", "code", "definition"]);

function childAt(children: readonly Nodes[], at: number): Nodes | undefined {
  const child = children[countLeading(children, (each) => endOf(each) <= at)];
  return child && startOf(child) <= at ? child : undefined;
}

function formOf(node: Nodes, before: string): Place["form"] {
  if (node.type === "code") return "fence";
  if (node.type === "inlineCode") return "span";
  if (node.type === "yaml" || (node.type === "html" && node.value.startsWith("<!--"))) return "hidden";
  if (node.type === "link" || node.type === "image" || node.type === "definition") return "target";
  if (/(\b(href|src)=["']|:\/\/)[^\s"']*$/.test(before)) return "target";
  return /<(code|tt|kbd)>[^<]*$/.test(before) ? "span" : "prose";
}

function rowOf(nodes: readonly Nodes[], source: string): Place["row"] {
  const depth = nodes.findIndex(({ type }) => type === "table");
  const [table, row, cell] = nodes.slice(depth) as [Table, TableRow?, TableRow["children"][number]?];
  if (depth < 0 || !row || !cell) return undefined;
  const index = row.children.indexOf(cell);
  const text = source.slice(startOf(row), endOf(row));
  return { column: textOf(table.children[0]?.children[index]), isFirstCell: index === 0, text };
}

export function placeIn({ doc, offset, trail }: Section, position: number): Place {
  const at = position - offset;
  const nodes: Nodes[] = [];
  for (
    let node: Nodes | undefined = doc.tree;
    node;
    node = "children" in node ? childAt(node.children, at) : undefined
  ) {
    nodes.push(node);
  }
  const rangeOf = (node: Nodes): Range => ({ start: offset + startOf(node), end: offset + endOf(node) });
  const leaf = nodes.at(-1) as Nodes;
  const block = rangeOf(nodes.findLast(({ type }) => BLOCKS.has(type)) ?? leaf);
  const item = nodes.findLast(({ type }) => type === "listItem");
  return {
    form: formOf(leaf, doc.text.slice(Math.max(0, at - 200), at)),
    language: (leaf.type === "code" && leaf.lang?.toLowerCase()) || "",
    code: leaf.type === "inlineCode" ? rangeOf(leaf) : block,
    block,
    trail,
    inHeading: nodes.some(({ type }) => type === "heading"),
    item: item && rangeOf(item),
    row: rowOf(nodes, doc.text),
    nodes,
  };
}

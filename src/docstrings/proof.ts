import { createHash } from "node:crypto";
import type { Splice } from "../base/plan.ts";
import { type Node, type SourceText, withTree } from "../facts/syntax/parse.ts";
import { spliceText } from "../repo/encoding.ts";

type Range = Pick<Splice, "start" | "end">;

/** Java reads `\u` before it looks for comments, and JavaScript ends a line at U+2028. No parser here sees either. */
const READ_EARLY = /[\\\u2028\u2029]|[^\P{C}\n\t]/u;

function isComment({ type }: Node): boolean {
  return type.endsWith("comment");
}

function isDocstring({ type, id, parent, children: [string, ...rest] }: Node): boolean {
  const opensBody =
    /^(function|class)_definition$/.test(parent?.parent?.type ?? "") && parent?.firstNamedChild?.id === id;
  return (
    type === "expression_statement" &&
    opensBody &&
    rest.length === 0 &&
    string?.type === "string" &&
    string.text.startsWith('"""')
  );
}

function ink(text: string): string {
  return text.replace(/\s+/g, "");
}

/** A digest of the tree outside `added`, and the text of the comments and docstrings inside it. */
function digestOf(root: Node, added: readonly Range[]): { code: string; docs: string } {
  const [digest, comments] = [createHash("sha256"), createHash("sha256")];
  const pending: [Node, number][] = [[root, 0]];
  let docs = "";
  let next = 0;
  for (let entry = pending.pop(); entry; entry = pending.pop()) {
    const [node, depth] = entry;
    while ((added[next]?.end ?? Infinity) <= node.startIndex) next++;
    const range = added[next];
    const isAdded = range && range.start <= node.startIndex && node.endIndex <= range.end;
    if (isAdded && (isComment(node) || isDocstring(node))) docs += ink(node.text);
    // The parser hangs a comment on whichever node is near, so its place in the tree says nothing.
    else if (isComment(node)) comments.update(`${node.text}\0`);
    else {
      digest.update(`${depth} ${node.type} ${node.childCount === 0 ? node.text : ""}\0`);
      for (const child of node.children.toReversed()) pending.push([child, depth + 1]);
    }
  }
  return { code: digest.digest("hex") + comments.digest("hex"), docs };
}

function rangesAfter(sorted: readonly Splice[]): Range[] {
  let shift = 0;
  return sorted.map(({ start, end, text }) => {
    const range = { start: start + shift, end: start + shift + text.length };
    shift += text.length - (end - start);
    return range;
  });
}

/**
 * Whether the edits add only comments or docstrings: they remove nothing but white space, all that they add parses as
 * one or the other, and the rest of the file gives the same tree as before.
 */
async function changesOnlyComments(source: SourceText, edits: readonly Splice[]): Promise<boolean> {
  const sorted = edits.toSorted((a, b) => a.start - b.start);
  if (sorted.some(({ start, end, text }) => ink(source.text.slice(start, end)) || READ_EARLY.test(text))) return false;
  const before = await withTree(source, (root) => digestOf(root, []));
  const after = await withTree({ ...source, text: spliceText(source.text, sorted) }, (root) =>
    root.hasError ? undefined : digestOf(root, rangesAfter(sorted)),
  );
  const written = sorted.map(({ text }) => ink(text)).join("");
  return after.value?.docs === written && after.value.code === before.value?.code;
}

/** The edits that are proved to change only comments. Halving finds a bad one without a parse for each of the rest. */
export async function harmlessAmong<Each extends Splice>(source: SourceText, edits: readonly Each[]): Promise<Each[]> {
  if (edits.length === 0 || (await changesOnlyComments(source, edits))) return [...edits];
  if (edits.length === 1) return [];
  const half = edits.length >> 1;
  return [...(await harmlessAmong(source, edits.slice(0, half))), ...(await harmlessAmong(source, edits.slice(half)))];
}

import type { Node, Root, RootContent } from "mdast";
import { memoized } from "../base/collections.ts";

// Remark's time grows with the square of a doc's lists and quotes, so a long doc is parsed in pieces.

/** The labels that a doc defines, which decide what its brackets mean in every piece. */
export interface Labels {
  links: string[];
  notes: string[];
}

/** What an edited copy of a doc need not parse again. */
export interface Pieces {
  labels: Labels;
  trees: Map<string, Root>;
}

type Parse = (source: string) => Root;

const MAX_WITHOUT_HEADING = 8000;
/** One that is never closed changes how remark reads all the rest. */
const FRONT_MATTER = /^(---|\+\+\+)[ \t]*(?=\r?\n)[\s\S]*?(?:\n\1[ \t]*(?=\r?\n)|$)/;

function moved<Moved extends Node>(node: Moved, lines: number, characters: number): Moved {
  const copy: Moved & { children?: Node[] } = { ...node };
  if (node.position) {
    const { start, end } = node.position;
    copy.position = {
      start: { line: start.line + lines, column: start.column, offset: (start.offset ?? 0) + characters },
      end: { line: end.line + lines, column: end.column, offset: (end.offset ?? 0) + characters },
    };
  }
  if (copy.children) copy.children = copy.children.map((child) => moved(child, lines, characters));
  return copy;
}

/** A piece is parsed with the first line of the next. The cut holds if remark starts a top-level node there. */
function joinPieces(text: string, parse: Parse): Root {
  const children: RootContent[] = [];
  let [start, lines] = [0, 0];
  let earliest = FRONT_MATTER.exec(text)?.[0].length ?? 0;
  // After a line break, a rule cannot pass for front matter.
  const from = (): number => Math.max(0, start - 1);
  for (const { 1: line = "", index } of text.matchAll(/(?<=\n\r?\n)(\S.*)/g)) {
    if (index <= earliest || (!line.startsWith("#") && index - start < MAX_WITHOUT_HEADING)) continue;
    const nodes = parse(text.slice(from(), index + line.length)).children;
    const next = nodes.at(-1)?.position?.start;
    if (next?.offset === index - from()) {
      for (const node of nodes.slice(0, -1)) children.push(moved(node, lines, from()));
      [start, lines] = [index, lines + next.line - 2];
    } else earliest = index + (index - start);
  }
  const last = moved(parse(text.slice(from())), lines, from());
  const position = last.position && { start: { line: 1, column: 1, offset: 0 }, end: last.position.end };
  return { type: "root", children: children.concat(last.children), position };
}

function labelsIn(node: Root | RootContent, labels: Labels = { links: [], notes: [] }): Labels {
  if (node.type === "definition") labels.links.push(node.identifier.toUpperCase());
  if (node.type === "footnoteDefinition") labels.notes.push(node.identifier.toUpperCase());
  if ("children" in node && node.type !== "paragraph") for (const child of node.children) labelsIn(child, labels);
  return labels;
}

/** The same tree as from one parse. `parserFor` gives a parser that takes these labels for defined. */
export function parseInPieces(
  text: string,
  parserFor: (labels: Labels) => Parse,
  earlier: Pieces = { labels: { links: [], notes: [] }, trees: new Map() },
): { tree: Root; pieces: Pieces } {
  const read = ({ labels, trees: known }: Pieces): { tree: Root; pieces: Pieces } => {
    const [parse, trees] = [parserFor(labels), new Map<string, Root>()];
    const tree = joinPieces(text, (source) => memoized(trees, source, () => known.get(source) ?? parse(source)));
    return { tree, pieces: { labels, trees } };
  };
  const first = read(earlier);
  const labels = labelsIn(first.tree);
  if (JSON.stringify(labels) === JSON.stringify(earlier.labels)) return first;
  return read({ labels, trees: new Map([...first.pieces.trees].filter(([source]) => !source.includes("]"))) });
}

import type { Nodes, PhrasingContent, Root, RootContent } from "mdast";
import { Lines } from "../base/text.ts";
import type { Outline, Range } from "./format.ts";

/** A line of a doc, or what is left of it inside a block. */
export interface Line {
  start: number;
  text: string;
}

type Fields<Type extends Nodes["type"]> = Omit<Extract<Nodes, { type: Type }>, "type" | "position" | "children"> & {
  children?: RootContent[];
};

export function isBlank(line: Line | undefined): boolean {
  return !line || !/\S/.test(line.text);
}

export function indentOf(line: Line | undefined): number {
  return line ? line.text.search(/\S|$/) : 0;
}

export function from(line: Line, column: number): Line {
  return { start: line.start + Math.min(column, line.text.length), text: line.text.slice(column) };
}

/** From the first to the last character of these lines that is not blank. */
export function rangeOf(lines: readonly Line[]): Range {
  const first = lines.find((line) => !isBlank(line)) ?? lines[0] ?? { start: 0, text: "" };
  const last = lines.findLast((line) => !isBlank(line)) ?? first;
  const start = first.start + indentOf(first);
  return { start, end: Math.max(start, last.start + last.text.trimEnd().length) };
}

/** The index of the first line from `start` that passes the test, or the number of lines. */
export function findLine(lines: readonly Line[], start: number, test: (line: Line) => boolean): number {
  let index = start;
  while (index < lines.length && !test(lines[index] as Line)) index++;
  return index;
}

export function dedented(lines: readonly Line[]): Line[] {
  const margin = lines.reduce((least, line) => (isBlank(line) ? least : Math.min(least, indentOf(line))), Infinity);
  return lines.map((line) => from(line, margin));
}

export function linesOf(text: string): Line[] {
  let start = 0;
  return text.split("\n").map((line) => {
    start += line.length + 1;
    return { start: start - line.length - 1, text: line };
  });
}

/** Makes the mdast nodes of one doc, and gathers its outline on the way. */
export class Builder {
  readonly text: string;
  readonly outline: Outline = { headings: [], ids: [], links: [], generated: false };
  readonly #lines: Lines;

  constructor(text: string) {
    this.text = text;
    this.#lines = new Lines(text);
  }

  node<Type extends Nodes["type"]>(type: Type, range: Range, fields: Fields<Type>): Extract<Nodes, { type: Type }> {
    const position = { start: this.#point(range.start), end: this.#point(range.end) };
    return { type, ...fields, position } as unknown as Extract<Nodes, { type: Type }>;
  }

  root(children: RootContent[]): Root {
    this.outline.links.sort((a, b) => a.start - b.start);
    return this.node("root", { start: 0, end: this.text.length }, { children });
  }

  slice({ start, end }: Range): string {
    return this.text.slice(start, end);
  }

  plain(range: Range): PhrasingContent {
    return this.node("text", range, { value: this.slice(range) });
  }

  span(range: Range, content: Range, role?: string): PhrasingContent {
    return this.node("inlineCode", range, { value: this.slice(content), data: { content, role } });
  }

  code(range: Range, body: readonly Line[], lang?: string): RootContent {
    const hasBody = body.some((line) => !isBlank(line));
    const content = hasBody ? rangeOf(body) : { start: range.end, end: range.end };
    const lines = dedented(body).map(({ text }) => text);
    const value = lines.join("\n").replace(/^\n+/, "").trimEnd();
    return this.node("code", range, { lang, value, data: { content } });
  }

  /** A comment is what it is in Markdown, so that one test finds them all. */
  comment(range: Range, words: string): RootContent {
    return this.node("html", range, { value: `<!-- ${words.trim()} -->` });
  }

  /** Text with a node for each match of `pattern` that `read` makes one of. The pattern needs the flags `d` and `g`. */
  inline(range: Range, pattern: RegExp, read: (match: Match) => PhrasingContent | undefined): PhrasingContent[] {
    const nodes: PhrasingContent[] = [];
    let at = range.start;
    for (const found of this.slice(range).matchAll(pattern)) {
      const match = new Match(found, range.start);
      const node = read(match);
      if (!node) continue;
      if (match.whole.start > at) nodes.push(this.plain({ start: at, end: match.whole.start }));
      nodes.push(node);
      at = match.whole.end;
    }
    return at < range.end ? [...nodes, this.plain({ start: at, end: range.end })] : nodes;
  }

  /** Adds an item to the list that `blocks` ends with, or starts a list. */
  addItem(blocks: RootContent[], range: Range, children: RootContent[]): void {
    const item = this.node("listItem", range, { children });
    const list = blocks.at(-1);
    if (list?.type !== "list" || !list.position) blocks.push(this.node("list", range, { children: [item] }));
    else {
      list.children.push(item);
      list.position.end = this.#point(range.end);
    }
  }

  #point(offset: number): { line: number; column: number; offset: number } {
    const line = this.#lines.lineAt(offset);
    return { line, column: offset - this.#lines.startOf(line) + 1, offset };
  }
}

/** A match whose named groups know their place in the doc. */
export class Match {
  readonly whole: Range;
  readonly #found: RegExpExecArray;
  readonly #offset: number;

  constructor(found: RegExpExecArray, offset: number) {
    this.#found = found;
    this.#offset = offset;
    this.whole = { start: offset + found.index, end: offset + found.index + found[0].length };
  }

  static of(pattern: RegExp, line: Line): Match | undefined {
    const found = pattern.exec(line.text);
    return found ? new Match(found, line.start) : undefined;
  }

  group(name: string): (Range & Line) | undefined {
    const [start, end] = this.#found.indices?.groups?.[name] ?? [];
    if (start === undefined || end === undefined) return undefined;
    return { start: this.#offset + start, end: this.#offset + end, text: this.#found.groups?.[name] ?? "" };
  }
}

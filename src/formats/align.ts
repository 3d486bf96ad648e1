import type { Nodes } from "mdast";
import stringWidth from "string-width";
import { visit } from "unist-util-visit";
import { countLeading } from "../base/collections.ts";
import type { Splice } from "../base/plan.ts";
import { type Doc, endOf, startOf } from "../markdown/parse.ts";
import { spliceText } from "../repo/encoding.ts";
import type { Line } from "./builder.ts";
import type { Range } from "./format.ts";

/** A line of a table, cut into cells with their padding. In a border, each is a run of one character. */
export interface Row {
  cells: Line[];
  isBorder: boolean;
  /** Nothing closes its last cell, so that cell needs no padding. */
  isOpen: boolean;
}

/** The splices of one doc, for finding those in a range. */
export class Pending {
  readonly #splices: Splice[];

  constructor(splices: readonly Splice[]) {
    this.#splices = splices.toSorted((a, b) => a.start - b.start);
  }

  within({ start, end }: Range): Splice[] {
    const first = countLeading(this.#splices, (splice) => splice.start < start);
    const last = countLeading(this.#splices, (splice) => splice.start <= end);
    return this.#splices.slice(first, last).filter((splice) => splice.end <= end);
  }

  /** What the text will be. */
  applied({ start, text }: Line): string {
    const own = this.within({ start, end: start + text.length }).filter((splice) => !splice.text.includes("\n"));
    return spliceText(
      text,
      own.map((one) => ({ ...one, start: one.start - start, end: one.end - start })),
    );
  }

  /** The nodes of one type that a splice falls in, each with its whole lines. */
  touching(doc: Doc, type: Nodes["type"]): { node: Nodes; lines: Line[] }[] {
    const found: { node: Nodes; lines: Line[] }[] = [];
    visit(doc.tree, type, (node) => {
      const range = { start: startOf(node), end: endOf(node) };
      if (this.within(range).length === 0) return;
      const [first, last] = [doc.lines.lineAt(range.start), doc.lines.lineAt(range.end)];
      const lines = Array.from({ length: last - first + 1 }, (_, index) => ({
        start: doc.lines.startOf(first + index),
        text: doc.lines.text(first + index),
      }));
      found.push({ node, lines });
    });
    return found;
  }
}

/**
 * The changes of padding that keep each aligned column aligned. A column grows only when a cell no longer fits.
 * With `shrinks`, one that was no wider than its widest cell stays so, as formatters keep it.
 */
export function alignedColumns(
  rows: readonly Row[],
  pending: Pending,
  options: { margin: number; shrinks: boolean },
): Splice[] {
  const splices: Splice[] = [];
  const count = rows[0]?.cells.length ?? 0;
  for (let column = 0; column < count; column++) {
    const cells = rows.flatMap(({ cells: all, isBorder, isOpen }) => {
      const cell = all[column];
      return cell && !(isOpen && column === all.length - 1) ? [{ ...cell, isBorder }] : [];
    });
    const width = stringWidth(cells[0]?.text ?? "");
    if (cells.some(({ text }) => stringWidth(text) !== width)) break;
    const content = cells.filter(({ isBorder }) => !isBorder);
    const widest = (texts: string[]): number =>
      texts.reduce((most, text) => Math.max(most, stringWidth(text.trim())), 0);
    const [before, after] = [
      widest(content.map(({ text }) => text)),
      widest(content.map((cell) => pending.applied(cell))),
    ];
    const margin = Math.min(options.margin, width - before);
    const isTight = options.shrinks && before + margin === width;
    const wanted = Math.max(after + margin, isTight ? Math.min(width, 3 + margin) : width);
    const border = cells.find(({ isBorder }) => isBorder)?.text.trim() ?? "";
    const side = !border.endsWith(":") ? "left" : border.startsWith(":") ? "center" : "right";
    for (const cell of cells) {
      const growth = wanted - stringWidth(pending.applied(cell));
      if (growth !== 0) splices.push(...(cell.isBorder ? stretched(cell, growth) : padded(cell, growth, side)));
    }
  }
  return splices;
}

/** Lengthens or shortens a run of one character. */
export function stretched({ start, text }: Line, growth: number): Splice[] {
  const at = text.search(/[^\s:]|:(?=:)/);
  return at < 0 || growth === 0 ? [] : [resized(start + at, growth, text[at] as string)];
}

function resized(start: number, growth: number, filler: string): Splice {
  return { start, end: start - Math.min(growth, 0), text: filler.repeat(Math.max(growth, 0)) };
}

function padded({ start, text }: Line, growth: number, side: "left" | "center" | "right"): Splice[] {
  const right = text.length - text.trimEnd().length;
  const left = text.trim() ? text.length - text.trimStart().length : 0;
  const isCentred = side === "center" && Math.abs(left - right) <= 1;
  const onLeft = isCentred
    ? Math.floor((left + right + growth) / 2) - left
    : side === "right" && right <= 1
      ? growth
      : 0;
  const [first, second] = [Math.max(onLeft, -left), Math.max(growth - onLeft, -right)];
  return [
    ...(first === 0 ? [] : [resized(start, first, " ")]),
    ...(second === 0 ? [] : [resized(start + text.length + Math.min(second, 0), second, " ")]),
  ];
}

/** The row of a table whose cells stand between bars. */
export function pipeRow({ start, text }: Line): Row {
  const parts = Array.from(text.matchAll(/(?<=^|(?<!\\)\|)(?:\\.|[^|\\])*/g), ({ 0: cell, index }) => ({
    start: start + index,
    text: cell,
  }));
  const isOpen = !!parts.at(-1)?.text.trim();
  const cells = parts.slice(/^[\s>]*$/.test(parts[0]?.text ?? "") ? 1 : 0, isOpen ? undefined : -1);
  return { cells, isOpen, isBorder: cells.every((cell) => /^\s*:?-+:?\s*$/.test(cell.text)) };
}

export function alignedPipeTables(doc: Doc, splices: readonly Splice[]): Splice[] {
  const pending = new Pending(splices);
  return pending.touching(doc, "table").flatMap(({ lines }) => {
    const rows = lines.map((line, index) => ({ ...pipeRow(line), isBorder: index === 1 }));
    return alignedColumns(rows, pending, { margin: 2, shrinks: true });
  });
}

/** Keeps the lines above and below a title as long as it, where they were, and never too short. */
export function alignedUnderlines(doc: Doc, pending: Pending, isAdornment: (text: string) => boolean): Splice[] {
  return pending.touching(doc, "heading").flatMap(({ lines }) => {
    const title = lines.at(-2);
    if (!title) return [];
    const [before, after] = [stringWidth(title.text.trimEnd()), stringWidth(pending.applied(title).trimEnd())];
    return lines
      .filter((line) => line !== title && isAdornment(line.text))
      .flatMap((line) => {
        const { length } = line.text.trimEnd();
        return stretched(line, length - before <= 2 ? after - before : Math.max(0, after - length));
      });
  });
}

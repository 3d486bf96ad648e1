import type { RootContent, TableCell } from "mdast";
import stringWidth from "string-width";
import { type Builder, findLine, isBlank, type Line, rangeOf } from "../builder.ts";
import { inlineOf } from "./inline.ts";

export const GRID_BORDER: RegExp = /^\+(?:[-=]+\+)+\s*$/;
export const SIMPLE_BORDER: RegExp = /^=+(?: +=+)+\s*$/;

/** The part of a line between two columns. Wide characters take two. */
export function between(line: Line, first: number, last: number): Line {
  const indexOf = (column: number): number => {
    if (/^[ -~]*$/.test(line.text)) return Math.min(column, line.text.length);
    let [index, width] = [0, 0];
    for (const character of line.text) {
      if (width >= column) break;
      index += character.length;
      width += stringWidth(character);
    }
    return index;
  };
  const start = indexOf(first);
  return { start: line.start + start, text: line.text.slice(start, indexOf(last)) };
}

/** The cells of one line of a table that has this top border. */
export function cellsOf(line: Line, border: string): Line[] {
  if (border.startsWith("+")) {
    return Array.from(
      line.text.matchAll(/(?<=(?:^|\s)\||\S\|(?=\s))(?:[^|]|(?<=\S)\|(?=\S))*(?=\|)/g),
      ({ 0: text, index }) => ({
        start: line.start + index,
        text,
      }),
    );
  }
  const starts = Array.from(border.matchAll(/=+/g), ({ index }) => index).slice(0, 100);
  return starts.map((start, index) => between(line, start, starts[index + 1] ?? Infinity));
}

/** A grid or simple table that starts at `at`. Each line of text is a row, as a cell's lines are not side by side. */
export function tableAt(
  builder: Builder,
  lines: readonly Line[],
  at: number,
): { node: RootContent; next: number } | undefined {
  const border = lines[at]?.text ?? "";
  const isGrid = GRID_BORDER.test(border);
  if (!isGrid && !SIMPLE_BORDER.test(border)) return undefined;
  const next = isGrid ? findLine(lines, at, ({ text }) => !/^[+|]/.test(text)) : endOfSimpleTable(lines, at);
  const own = lines.slice(at, next);
  const cell = (part: Line): TableCell =>
    builder.node("tableCell", rangeOf([part]), { children: inlineOf(builder, rangeOf([part])) });
  const rows = own
    .filter(({ text }) => !/^[-+=\s]*$/.test(text))
    .map((line) => builder.node("tableRow", rangeOf([line]), { children: cellsOf(line, border).map(cell) }));
  return { node: builder.node("table", rangeOf(own), { children: rows }), next };
}

function endOfSimpleTable(lines: readonly Line[], at: number): number {
  const isBorder = ({ text }: Line): boolean => SIMPLE_BORDER.test(text);
  const second = findLine(lines, at + 1, isBorder);
  const last = isBlank(lines[second + 1]) ? second : findLine(lines, second + 1, isBorder);
  return last < lines.length ? last + 1 : findLine(lines, at, isBlank);
}

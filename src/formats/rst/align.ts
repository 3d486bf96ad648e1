import type { Splice } from "../../base/plan.ts";
import type { Doc } from "../../markdown/parse.ts";
import { alignedColumns, alignedUnderlines, Pending, type Row } from "../align.ts";
import { dedented, isBlank, type Line } from "../builder.ts";
import { ADORNMENT } from "./blocks.ts";
import { between, cellsOf, GRID_BORDER, SIMPLE_BORDER } from "./tables.ts";

/** Here a table that is out of line, or an underline that is too short, is a syntax error. */
export function realign(doc: Doc, splices: readonly Splice[]): Splice[] {
  const pending = new Pending(splices);
  const tables = pending.touching(doc, "table").flatMap(({ lines: whole }) => {
    const lines = dedented(whole).filter((line) => !isBlank(line));
    const border = lines[0]?.text ?? "";
    if (GRID_BORDER.test(border)) return alignedColumns(gridRows(lines), pending, { margin: 2, shrinks: false });
    if (!SIMPLE_BORDER.test(border)) return [];
    const rows = lines.map((line) => simpleRow(line, border));
    return alignedColumns(rows, pending, { margin: /=( +)/.exec(border)?.[1]?.length ?? 1, shrinks: false });
  });
  return [...tables, ...alignedUnderlines(doc, pending, (text) => ADORNMENT.test(text))];
}

/** Cuts every line at the top border's corners. */
function gridRows(lines: readonly Line[]): Row[] {
  const corners = Array.from(lines[0]?.text.matchAll(/\+/g) ?? [], ({ index }) => index);
  return lines.map((line) => ({
    cells: corners.slice(1).map((corner, index) => between(line, (corners[index] ?? 0) + 1, corner)),
    isBorder: GRID_BORDER.test(line.text),
    isOpen: false,
  }));
}

/** The last column may run past its border. */
function simpleRow(line: Line, border: string): Row {
  const cells = cellsOf(line, border);
  const filled = cells.slice(0, cells.findLastIndex((cell) => !isBlank(cell)) + 1);
  return { cells: filled, isBorder: /^[-=\s]+$/.test(line.text), isOpen: true };
}

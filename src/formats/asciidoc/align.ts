import type { Splice } from "../../base/plan.ts";
import type { Doc } from "../../markdown/parse.ts";
import { alignedColumns, alignedUnderlines, Pending, pipeRow } from "../align.ts";

export function realign(doc: Doc, splices: readonly Splice[]): Splice[] {
  const pending = new Pending(splices);
  const tables = pending.touching(doc, "table").flatMap(({ lines }) => {
    const rows = lines
      .filter(({ text }) => /^\|(?!===)/.test(text))
      .map((line) => ({ ...pipeRow(line), isBorder: false }));
    const margin = rows[0]?.cells[0]?.text.startsWith(" ") ? 2 : 1;
    return rows.length > 1 ? alignedColumns(rows, pending, { margin, shrinks: false }) : [];
  });
  return [...tables, ...alignedUnderlines(doc, pending, () => true)];
}

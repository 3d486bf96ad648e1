import { readFile } from "node:fs/promises";
import Papa from "papaparse";
import * as z from "zod";
import { messageOf, UserError } from "../../base/errors.ts";
import { decode } from "../../repo/encoding.ts";

const rowSchema = z.object({
  repository: z.string(),
  split: z.enum(["train", "held-out"]),
  question: z.string().trim().min(1),
  context: z.string(),
  answer: z.string().trim().min(1),
});
export type Row = z.output<typeof rowSchema>;

const COLUMNS = Object.keys(rowSchema.shape);
const REMEDY = "Correct it, or make the file again with docvouch train dataset.";

function isCsv(path: string): boolean {
  return /\.csv$/i.test(path);
}

/** CSV for a path that ends in `.csv`, and JSON Lines for any other. */
export function formatRows(path: string, rows: Row[]): string {
  if (isCsv(path)) return `${Papa.unparse(rows, { columns: COLUMNS })}\r\n`;
  return rows.map((row) => `${JSON.stringify(row, COLUMNS)}\n`).join("");
}

function csvRecords(path: string, text: string): unknown[] {
  const { data, errors } = Papa.parse(text, { header: true, skipEmptyLines: true, delimitersToGuess: [",", ";"] });
  const [error] = errors;
  if (error)
    throw new UserError(`${path} is not valid CSV near row ${(error.row ?? 0) + 1}: ${error.message}.`, REMEDY);
  return data;
}

function jsonRecords(path: string, text: string): unknown[] {
  return text.split("\n").flatMap((line, at) => {
    try {
      return line.trim() ? [JSON.parse(line)] : [];
    } catch {
      throw new UserError(`${path}:${at + 1}: this line is not JSON.`, REMEDY);
    }
  });
}

export async function readRows(path: string): Promise<Row[]> {
  const bytes = await readFile(path).catch((error: unknown) => {
    throw new UserError(`Could not read ${path}: ${messageOf(error)}.`, "Make it with docvouch train dataset.");
  });
  const text = decode(bytes);
  if (text === undefined) throw new UserError(`${path} is not text.`, "Name a file from docvouch train dataset.");
  return (isCsv(path) ? csvRecords : jsonRecords)(path, text).map((record, at) => {
    const { data, error } = rowSchema.safeParse(record);
    if (data) return data;
    const faults = error.issues.map((issue) => [...issue.path, issue.message].join(": "));
    throw new UserError(`Row ${at + 1} of ${path} is not valid (${faults.join("; ")}).`, REMEDY);
  });
}

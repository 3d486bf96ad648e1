import { oneLine } from "../../base/text.ts";

// A manifest may hold any type under any key, so each value is narrowed where it is read.

export type Table = Record<string, unknown>;

export function table(value: unknown, ...keys: string[]): Table {
  const found = keys.reduce((inner, key) => table(inner)[key], value);
  return typeof found === "object" && found !== null && !Array.isArray(found) ? (found as Table) : {};
}

export function text(value: unknown): string | undefined {
  return (typeof value === "string" && oneLine(value)) || undefined;
}

/** A single value reads as a list of one. */
export function list(value: unknown): unknown[] {
  if (value === undefined || value === null) return [];
  return Array.isArray(value) ? value : [value];
}

export function texts(value: unknown): string[] {
  return list(value).flatMap((item) => text(item) ?? []);
}

import { diffArrays } from "diff";
import type { Splice } from "../../../base/plan.ts";

/** Whole lines that a change took out and put in. Indexes start at 0. */
export interface Hunk {
  oldIndex: number;
  newIndex: number;
  removed: string[];
  added: string[];
}

/** Comparing takes time that grows with the square of this. */
const MAX_DIFFERING_LINES = 3000;

export function linesOf(text: string): string[] {
  return text === "" ? [] : text.replace(/\n$/, "").split("\n");
}

function differences(before: readonly string[], after: readonly string[]): Hunk[] | undefined {
  const parts = diffArrays([...before], [...after], { maxEditLength: MAX_DIFFERING_LINES });
  if (!parts) return undefined;
  const hunks: Hunk[] = [];
  let [oldIndex, newIndex] = [0, 0];
  let open: Hunk | undefined;
  for (const { value, added, removed } of parts) {
    if (added || removed) {
      if (!open) hunks.push({ oldIndex, newIndex, removed: [], added: [] });
      open = hunks.at(-1) as Hunk;
      open[added ? "added" : "removed"] = value;
    } else open = undefined;
    if (!added) oldIndex += value.length;
    if (!removed) newIndex += value.length;
  }
  return hunks;
}

/** Whether a line was corrected in place, as opposed to rewritten or rewrapped. */
function isCorrection(before: string, after: string): boolean {
  const [old = [], now = []] = [before, after].map((line) => line.split(/\s+/));
  return old.length === now.length && old.filter((word, index) => word !== now[index]).length * 2 <= old.length;
}

/** Corrections on adjacent lines become a hunk each, since one may hold on another branch where the next does not. */
export function hunksBetween(before: readonly string[], after: readonly string[]): Hunk[] | undefined {
  return differences(before, after)?.flatMap((hunk) => {
    const { oldIndex, newIndex, removed, added } = hunk;
    if (removed.length !== added.length || !removed.every((line, at) => isCorrection(line, added[at] ?? "")))
      return hunk;
    return removed.map((line, at) => ({
      oldIndex: oldIndex + at,
      newIndex: newIndex + at,
      removed: [line],
      added: added.slice(at, at + 1),
    }));
  });
}

/** The index in `after` of each line of `before` that it kept. */
function keptLines(before: readonly string[], after: readonly string[]): Map<number, number> {
  const hunks = differences(before, after);
  const end = { oldIndex: before.length, newIndex: after.length, removed: [] };
  const indexes = new Map<number, number>();
  let old = 0;
  for (const { oldIndex, newIndex, removed } of hunks ? [...hunks, end] : []) {
    for (; old < oldIndex; old++) indexes.set(old, old + newIndex - oldIndex);
    old += removed.length;
  }
  return indexes;
}

/** Finds the hunks of a change to `before` in another version of that text. */
export class Placer {
  readonly #length: number;
  readonly #lines: string[];
  readonly #before: readonly string[];
  readonly #offsets = [0];
  readonly #indexes: Map<number, number>;
  /** The lines that the other version gained. Text that a change moves is there too, but in its old place. */
  readonly #gained: Set<string>;

  constructor(before: readonly string[], text: string) {
    this.#length = text.length;
    this.#lines = linesOf(text);
    this.#before = before;
    for (const line of this.#lines) this.#offsets.push((this.#offsets.at(-1) ?? 0) + line.length + 1);
    this.#indexes = keptLines(before, this.#lines);
    const kept = new Set(this.#indexes.values());
    this.#gained = new Set(this.#lines.filter((_, index) => !kept.has(index)));
  }

  /** Whether the other version has made this change already. */
  reflects({ oldIndex, removed, added }: Hunk): boolean {
    const written = added.filter((line) => line.trim() !== "");
    if (written.length > 0) return written.every((line) => this.#gained.has(line));
    return removed.every((line, at) => line.trim() === "" || !this.#indexes.has(oldIndex + at));
  }

  /** Nothing where the lines that the hunk replaces, or those around an insertion, read otherwise. */
  place(hunk: Hunk): Splice | undefined {
    const index = hunk.removed.length > 0 ? this.#indexOfRemoved(hunk) : this.#indexOfInsertion(hunk);
    if (index === undefined) return undefined;
    const [start = 0, end = 0] = [this.#offsets[index], this.#offsets[index + hunk.removed.length]];
    const text = hunk.added.map((line) => `${line}\n`).join("");
    const length = this.#length;
    if (end <= length) return { start, end, text };
    // The text has no final newline, and keeps none.
    return { start: Math.min(start, length), end: length, text: (start > length ? "\n" : "") + text.slice(0, -1) };
  }

  #indexOfRemoved({ oldIndex, removed }: Hunk): number | undefined {
    const first = this.#indexes.get(oldIndex);
    if (first === undefined || removed.every((line) => line.trim() === "")) return undefined;
    return removed.every((_, at) => this.#indexes.get(oldIndex + at) === first + at) ? first : undefined;
  }

  /** Blank lines match anywhere, so an insertion hangs on the nearest line with text, above it or else below. */
  #indexOfInsertion(hunk: Hunk): number | undefined {
    if (this.#before.length === 0) return this.#lines.length === 0 ? 0 : undefined;
    // Where most of it is there, it was ported and then reworded.
    const written = hunk.added.filter((line) => line.trim() !== "");
    if (written.filter((line) => this.#gained.has(line)).length * 2 >= written.length) return undefined;
    for (const step of [-1, 1]) {
      const neighbour = step < 0 ? hunk.oldIndex - 1 : hunk.oldIndex;
      let anchor = neighbour;
      while (this.#before[anchor]?.trim() === "") anchor += step;
      const shift = (this.#indexes.get(anchor) ?? Number.NaN) - anchor;
      if (this.#indexes.get(neighbour) === neighbour + shift) return hunk.oldIndex + shift;
    }
    return undefined;
  }
}

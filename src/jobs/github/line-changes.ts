import { isUtf8 } from "node:buffer";
import { groupBy } from "../../base/collections.ts";
import { shortHash } from "../../base/hash.ts";
import type { Edit, Plan } from "../../base/plan.ts";
import { holdsSecret } from "../../base/secrets.ts";
import { Lines } from "../../base/text.ts";
import { decode, spliceText } from "../../repo/encoding.ts";

/** Edits widened to whole lines, which is what a suggestion replaces and a diff shows. */
export interface LineChange {
  file: string;
  first: number;
  last: number;
  before: string;
  after: string;
  edits: Edit[];
  /** The same from push to push while the lines and their replacement are. */
  key: string;
  /** Whether GitHub can apply it as a suggestion without damage to the file. */
  suggestible: boolean;
}

const MAX_SUGGESTION_LENGTH = 20_000;

export function lineChangesOf({ files, edits }: Plan): LineChange[] {
  const byFile = groupBy(edits, ({ file }) => file);
  return files.flatMap(({ file, before: bytes = Buffer.alloc(0) }) => {
    const text = decode(bytes) ?? "";
    const lines = new Lines(text);
    // GitHub counts only line feeds, and writes a suggestion as UTF-8.
    const isPlain = isUtf8(bytes) && !bytes.includes(0) && !/\r(?!\n)/.test(bytes.toString());
    const hasBom = bytes[0] === 0xef;
    const seen = new Map<string, number>();
    return sharingLines(byFile.get(file) ?? [], lines).map((group) => {
      const offset = lines.startOf(group.first);
      const before = text.slice(offset, lines.endOf(group.last));
      const shifted = group.edits.map((edit) => ({ ...edit, start: edit.start - offset, end: edit.end - offset }));
      const after = spliceText(before, shifted);
      const content = shortHash(JSON.stringify([file, before, after]));
      seen.set(content, (seen.get(content) ?? 0) + 1);
      const isSafe = after.length <= MAX_SUGGESTION_LENGTH && !holdsSecret(after) && !(hasBom && group.first === 1);
      return { ...group, file, before, after, key: `${content}${seen.get(content)}`, suggestible: isPlain && isSafe };
    });
  });
}

function sharingLines(edits: readonly Edit[], lines: Lines): Pick<LineChange, "first" | "last" | "edits">[] {
  const groups: Pick<LineChange, "first" | "last" | "edits">[] = [];
  for (const edit of edits.toSorted((a, b) => a.start - b.start || a.end - b.end)) {
    const [first, last] = [lines.lineAt(edit.start), lines.lineAt(edit.end)];
    const previous = groups.at(-1);
    if (!previous || previous.last < first) groups.push({ first, last, edits: [edit] });
    else {
      previous.last = last;
      previous.edits.push(edit);
    }
  }
  return groups;
}

import type { Edit, Skip } from "../../../base/plan.ts";
import { Lines, oneLine } from "../../../base/text.ts";
import { overlap } from "../../../drift/code/words.ts";
import { Page } from "../../../drift/docs/page.ts";
import { limitExceeded, parseDoc } from "../../../formats/index.ts";
import { managedSections, mayHoldMarkers } from "../../../markdown/markers.ts";
import { code } from "../../../markdown/render.ts";
import type { Snapshot } from "../../../repo/snapshot.ts";
import { type Hunk, hunksBetween, linesOf, Placer } from "../review/hunks.ts";

/** A merged pull request, as the two commits that its diff lies between. */
export interface Ported {
  before: Snapshot;
  after: Snapshot;
  files: readonly string[];
  /** Whether docvouch's pull request said that it held a model's words. */
  author: Edit["author"];
}

/** A hunk that the target does not have yet. */
export interface Candidate {
  file: string;
  hunk: Hunk;
  /** Absent where the target's text differs. */
  edit?: Edit;
  /** Shared by the hunks that make sense only together. */
  ties: string[];
}

const MAX_QUOTE_LENGTH = 100;
const SAME_LINE = 0.6;
/** Shorter lines, such as fences, recur without having moved. */
const MIN_MOVED_LENGTH = 24;

export async function candidatesIn(file: string, ported: Ported, target: Snapshot): Promise<Candidate[] | Skip> {
  const sides = [ported.before, ported.after, target];
  const [before = "", after = "", text = ""] = await Promise.all(sides.map((side) => side.read(file)));
  const tooLarge = [before, after, text].map((version) => limitExceeded(file, version)).find(Boolean);
  const hunks = tooLarge ? undefined : hunksBetween(linesOf(before), linesOf(after));
  if (!hunks)
    return tooLarge ?? { subject: file, reason: "too-large", message: `Skipped ${file}: too much of it changed.` };

  const [wasManaged, isManaged, isManagedThere] = [
    managedIn(file, before),
    managedIn(file, after),
    managedIn(file, text),
  ];
  const [placer, lines, page] = [new Placer(linesOf(before), text), new Lines(text), new Page(file, before)];
  return hunks.flatMap((hunk) => {
    if (wasManaged(hunk.oldIndex, hunk.removed) || isManaged(hunk.newIndex, hunk.added)) return [];
    const splice = placer.place(hunk);
    if (splice ? isManagedThere(lines.lineAt(splice.start) - 1, hunk.removed) : placer.reflects(hunk)) return [];
    const section = sectionOf(hunk, page);
    const evidence = [{ file, line: hunk.newIndex + 1, commit: ported.after.commit }];
    const edit = splice && { ...splice, file, summary: summaryOf(hunk, section), author: ported.author, evidence };
    const moved = [...hunk.removed, ...hunk.added].filter(({ length }) => length >= MIN_MOVED_LENGTH);
    return { file, hunk, edit, ties: isOneLineFix(hunk) ? [] : [`${file}\n${section}`, ...moved] };
  });
}

/** A managed section is written from its own branch's facts, so nothing is carried into or out of one. */
function managedIn(file: string, text: string): (index: number, lines: readonly string[]) => boolean {
  if (!mayHoldMarkers(text)) return () => false;
  const doc = parseDoc(file, text);
  const sections = managedSections(doc).filter(({ edited }) => !edited);
  return (index, { length }) =>
    sections.some(({ line, end }) => line <= index + length && index < doc.lines.lineAt(end));
}

function isOneLineFix({ removed, added }: Hunk): boolean {
  const wordsOf = (lines: string[]): string[] => lines.join("").match(/[\p{L}\d]+/gu) ?? [];
  return removed.length === 1 && added.length === 1 && overlap(wordsOf(removed), wordsOf(added)) >= SAME_LINE;
}

/** The heading that a hunk starts with, or else the one that it is under. */
function sectionOf({ oldIndex, removed, added }: Hunk, before: Page): string {
  const heading = /^#{1,6} (.+)/.exec([...removed, ...added].find((line) => line.trim()) ?? "")?.[1];
  return heading ?? before.sectionAt(before.lines.startOf(Math.max(1, oldIndex + Math.min(1, removed.length)))).trail;
}

function summaryOf(hunk: Hunk, section: string): string {
  const quote = (text: string): string => {
    const bare = oneLine(text.replaceAll("`", ""));
    return code(bare.length > MAX_QUOTE_LENGTH ? `${bare.slice(0, MAX_QUOTE_LENGTH)}…` : bare);
  };
  if (isOneLineFix(hunk)) return `A line now reads ${quote(hunk.added.join(""))}.`;
  return section ? `Changes the section ${quote(section)}.` : "Changes the top of the file.";
}

import { groupBy } from "../base/collections.ts";
import type { Edit, Finding } from "../base/plan.ts";
import { code } from "../markdown/render.ts";
import { spliceText } from "../repo/encoding.ts";
import { anchorLinksOf } from "./docs/anchor-links.ts";
import { outlineOf } from "./docs/headings.ts";
import { type Page, placeOf } from "./docs/page.ts";
import type { Statement } from "./inquiry.ts";

/** A stale statement, with the finding that reports it. */
export interface Reported {
  stale: Statement;
  finding: Finding;
}

export function reported(stale: Statement): Reported {
  const { page, start, kind, text, replacement, message, evidence } = stale;
  const fix = replacement === undefined ? {} : { replacement };
  return { stale, finding: { file: page.file, line: page.lines.lineAt(start), kind, text, ...fix, message, evidence } };
}

export function sureEdit({ stale, finding }: Reported): Edit | undefined {
  const { start, text, replacement, insertion, evidence, missing } = stale;
  const splice = replacement === undefined ? insertion : { start, end: start + text.length, text: replacement };
  const summary = missing ? `Add ${code(missing)} to the list.` : finding.message;
  return splice && { ...splice, file: finding.file, summary, author: "facts", evidence: [evidence], fixes: finding };
}

/** A fix in a heading changes its anchor, so the links to it must change with it. */
export function linksFollowing(edits: readonly Edit[], pages: readonly Page[]): Edit[] {
  const byFile = groupBy(edits, ({ file }) => file);
  const moves = new Map<string, { anchor: string; cause: Edit }>();
  for (const page of pages) {
    const inHeadings = (byFile.get(page.file) ?? []).filter(
      ({ start, end }) => end > start && page.placeAt(start).inHeading,
    );
    if (inHeadings.length === 0) continue;
    const after = outlineOf(page.file, spliceText(page.text, inHeadings)).headings;
    for (const [index, { anchor, line }] of outlineOf(page.file, page.text).headings.entries()) {
      const cause = inHeadings.findLast(({ start }) => page.lines.lineAt(start) <= line);
      const moved = after[index]?.anchor;
      if (cause && moved && moved !== anchor) moves.set(`${page.file}#${anchor}`, { anchor: moved, cause });
    }
  }
  return (moves.size > 0 ? anchorLinksOf(pages) : []).flatMap((link) => {
    const move = moves.get(`${link.path}#${link.anchor}`);
    const [start, end] = [link.start + link.text.indexOf("#") + 1, link.start + link.text.length];
    const isTaken = byFile.get(link.page.file)?.some((edit) => edit.start < end && start < edit.end);
    if (!move || isTaken || placeOf(link).form !== "target") return [];
    return [
      {
        ...move.cause,
        file: link.page.file,
        start,
        end,
        text: move.anchor,
        summary: `Keep a link to the renamed heading, now ${code(`#${move.anchor}`)}.`,
      },
    ];
  });
}

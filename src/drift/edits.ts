import { groupBy, memoized } from "../base/collections.ts";
import type { Edit, Finding, Splice } from "../base/plan.ts";
import { formatOf } from "../formats/index.ts";
import { code } from "../markdown/render.ts";
import { spliceText } from "../repo/encoding.ts";
import { type Anchors, anchorsIn } from "../sites/anchors.ts";
import type { LinkResolver } from "../sites/resolver.ts";
import type { Page } from "./docs/page.ts";
import type { Statement } from "./inquiry.ts";

/** A stale statement, with the finding that reports it. */
export interface Reported {
  stale: Statement;
  finding: Finding;
}

export function reported(stale: Statement): Reported {
  const { page, start, kind, text, replacement, message, evidence, rule, commit } = stale;
  const fix = replacement === undefined ? {} : { replacement };
  return {
    stale,
    finding: { file: page.file, line: page.lines.lineAt(start), kind, text, ...fix, message, evidence, rule, commit },
  };
}

export function sureEdit({ stale, finding }: Reported): Edit | undefined {
  const { start, text, replacement, insertion, evidence, missing } = stale;
  const splice = replacement === undefined ? insertion : { start, end: start + text.length, text: replacement };
  const summary = missing ? `Add ${code(missing)} to the list.` : finding.message;
  return splice && { ...splice, file: finding.file, summary, author: "facts", evidence: [evidence], fixes: finding };
}

/** A fix in a heading changes its anchor, so the links to it must change with it. */
export async function linksFollowing(
  edits: readonly Edit[],
  pages: readonly Page[],
  resolver: LinkResolver,
): Promise<Edit[]> {
  const byFile = groupBy(edits, ({ file }) => file);
  const inHeadings = new Map(
    pages.map((page) => [
      page.file,
      {
        page,
        fixes: (byFile.get(page.file) ?? []).filter(({ start, end }) => end > start && page.placeAt(start).inHeading),
      },
    ]),
  );
  if (![...inHeadings.values()].some(({ fixes }) => fixes.length > 0)) return [];
  const following: Edit[] = [];
  const fixed = new Map<string, Anchors>();
  for (const page of pages) {
    for (const link of page.links().filter(({ text }) => text.includes("#"))) {
      const { path = "", anchor, site } = (await resolver.resolve(page.file, link)) ?? {};
      const { page: target, fixes = [] } = inHeadings.get(path) ?? {};
      if (!site || !target || fixes.length === 0 || site.hasOwnSlugs) continue;
      const headings = (await resolver.anchors(path, site))?.headings ?? [];
      const at = headings.findIndex((heading) => heading.anchor === anchor?.toLowerCase());
      const moved = memoized(fixed, `${site.name} ${path}`, () => anchorsIn(path, spliceText(target.text, fixes), site))
        .headings[at]?.anchor;
      const cause = fixes.findLast(({ start }) => target.lines.lineAt(start) <= (headings[at]?.line ?? 0));
      const [start, end] = [link.start + link.text.indexOf("#") + 1, link.start + link.text.length];
      const isTaken = byFile.get(page.file)?.some((edit) => edit.start < end && start < edit.end);
      if (!cause || !moved || moved === headings[at]?.anchor || isTaken) continue;
      following.push({
        ...cause,
        file: page.file,
        start,
        end,
        text: moved,
        summary: `Keep a link to the renamed heading, now ${code(`#${moved}`)}.`,
      });
    }
  }
  return following;
}

/** The padding and underlines that keep tables and titles in shape around the edits of one page. */
export function realigning(edits: readonly Edit[], page: Page): Splice[] {
  const bySection = groupBy(edits, ({ start }) => page.sectionAt(start));
  return [...bySection].flatMap(([{ doc, offset }, own]) => {
    const shifted =
      (by: number) =>
      ({ start, end, text }: Splice): Splice => ({ start: start + by, end: end + by, text });
    return formatOf(page.file)
      .realign(doc, own.map(shifted(-offset)))
      .map(shifted(offset));
  });
}

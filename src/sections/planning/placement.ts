import { SECTION_IDS, type SectionId } from "../../config/writing.ts";
import { type Doc, endOf } from "../../markdown/parse.ts";
import type { Section } from "../section.ts";
import { headingWords, isContent, type OutlineHeading, outlineOf, titleOf } from "./outline.ts";

/** The headings under which people write the same thing. */
const SYNONYMS = new Map(
  Object.entries({
    description: /^(about|description|overview|introduction|what is .*)$/,
    requirements: /^((system|minimum) )?(requirements?|pre ?requisites?)\b/,
    installation: /^((how to|quick|manual) )?(install(ing)?|set ?up|download)\b|\binstallation\b/,
    quickstart: /^(getting started|quick ?start|running( locally)?)\b/,
    routes: /^((http|api|rest) )?(routes|endpoints)\b/,
    usage: /^((basic|example|cli|command line) )?usage\b|^(using|use)( it| this)?$|^how to use\b/,
    configuration: /^(config(uration|uring|ure)?|settings|environment( variables)?)\b/,
    api: /^(public )?api( reference| docs| documentation)?$/,
    architecture: /^(architecture|design|internals|(project|code|repository) (structure|layout))\b/,
    development: /^((local )?develop(ment|ing)?|hacking|for developers)\b/,
    documentation: /^(documentation|docs|guides)\b/,
    contributing: /^(how to )?contribut(ing|e|ions?)\b/,
    license: /\blicen[cs](e|es|ing)$|^licen[cs](e|ing)\b/,
  } satisfies Record<SectionId, RegExp>),
);

const justAfter = (id: SectionId): number => SECTION_IDS.indexOf(id) + 0.5;

/** Headings that are not the same as a section, and still show where it belongs. */
const NEIGHBOURS: readonly [RegExp, number][] = [
  [/^(features|highlights|why|motivation|(table of )?contents|toc|demo|screenshots?)\b/, justAfter("description")],

  [/^(examples?|commands|options|inputs|outputs)\b/, justAfter("usage")],
  [/^(tests?|testing|running tests|building)\b/, justAfter("development")],
  [
    /^(acknowledge?ments?|credits|authors?|maintainers?|contributors|sponsors|thanks|changelog)\b/,
    justAfter("contributing"),
  ],
];

export type Placement =
  | { taken: OutlineHeading | undefined }
  | {
      /** The end of the line that the section follows; absent at the very top of the doc. */
      after?: number;
      depth: number;
      /** False where the doc already has the heading, with nothing under it. */
      needsHeading: boolean;
    };

/** The order of reading. The user's own sections come after the reference and before what contributors read. */
export function rankOf({ id }: Pick<Section, "id">): number {
  const rank = SECTION_IDS.indexOf(id as SectionId);
  return rank < 0 ? justAfter("architecture") : rank;
}

function headingRank({ words }: OutlineHeading): number | undefined {
  const id = SECTION_IDS.find((each) => SYNONYMS.get(each)?.test(words));
  return id ? rankOf({ id }) : NEIGHBOURS.find(([pattern]) => pattern.test(words))?.[1];
}

/** The end of the last line of the node before `index`. */
function endBefore(doc: Doc, index: number): number | undefined {
  const node = doc.tree.children[index - 1];
  return node && doc.lines.endOf(doc.lines.lineAt(Math.max(0, endOf(node) - 1)));
}

/** Link definitions stay at the foot of the doc. */
function footOf(doc: Doc): number {
  return doc.tree.children.findLastIndex(({ type }) => type !== "definition" && type !== "footnoteDefinition") + 1;
}

/** The heading before which a section of this rank goes. */
function followerOf(headings: readonly OutlineHeading[], rank: number): OutlineHeading | undefined {
  const ranks = headings.map(headingRank);
  const before = ranks.findLastIndex((other) => other !== undefined && other <= rank);
  const next = ranks.findIndex((other, at) => at > before && other !== undefined && other > rank);
  // What gets a reader started comes as early as it can, and the rest as late.
  return headings[rank <= rankOf({ id: "usage" }) ? before + 1 : next];
}

/** Where a reader would expect a section that the doc has no markers for. */
export function placeIn(doc: Doc, section: Section, managed: readonly { start: number; end: number }[]): Placement {
  const outline = outlineOf(doc).filter(
    ({ start }) => !managed.some((range) => start > range.start && start < range.end),
  );
  const title = titleOf(outline);
  const headings = outline.filter((heading) => heading !== title);
  const nodes = doc.tree.children;
  const own = section.heading && headingWords(section.heading);
  const isSame = ({ words }: OutlineHeading): boolean =>
    (!!own && words === own) || !!SYNONYMS.get(section.id)?.test(words);
  // A README's title is a name, which may happen to be a word like "config".
  const existing = (/(^|\/)readme\.\w+$/i.test(doc.file) ? headings : outline).find(isSame);
  if (existing) {
    const next = outline.find(({ index, depth }) => index > existing.index && depth <= existing.depth);
    if (nodes.slice(existing.index + 1, next?.index).some(isContent)) return { taken: existing };
    return { after: endBefore(doc, existing.index + 1), depth: existing.depth, needsHeading: false };
  }
  if (!section.heading) {
    const end = headings[0]?.index ?? footOf(doc);
    if (nodes.slice(0, end).some((node) => node.type !== "heading" && isContent(node))) return { taken: title };
    return { after: endBefore(doc, end), depth: 1, needsHeading: false };
  }
  const depth = headings.reduce(
    (least, heading) => Math.min(least, heading.depth),
    headings.length > 0 ? 6 : (title?.depth ?? 1) + 1,
  );
  const follower = followerOf(
    headings.filter((heading) => heading.depth === depth),
    rankOf(section),
  );
  return { after: endBefore(doc, follower?.index ?? footOf(doc)), depth, needsHeading: true };
}

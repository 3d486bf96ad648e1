import { Lines } from "../base/text.ts";
import type { Link } from "../formats/format.ts";
import { formatOf } from "../formats/index.ts";
import { languageOfPath } from "../languages/index.ts";
import { isMarkdown } from "../repo/paths.ts";
import type { Site } from "./site.ts";
import { asciidoctorSlugs, docutilsSlugs, githubSlugs } from "./slugs.ts";

export interface Anchored {
  anchor: string;
  line: number;
  /** The text from below it to the next heading. */
  body: string;
}

/** The places of a page that links can lead to. */
export interface Anchors {
  headings: Anchored[];
  has(anchor: string): boolean;
  /** The page has no anchors but these. */
  isComplete: boolean;
}

/** Included source code has no headings. */
function mayAddAnchors({ syntax, text }: Link): boolean {
  return syntax === "import" || (/^(include|snippet)$/.test(syntax) && !languageOfPath(text.replace(/[#:].*/, "")));
}

export function anchorsIn(file: string, text: string, site: Site): Anchors {
  const format = formatOf(file);
  const { headings, ids, links, generated } = format.outline(text);
  const lines = new Lines(text);
  const titles = headings.map(({ title, html }) =>
    html ? title.replace(/<[^<>]*>/g, "").trim() : format.plain(title),
  );
  const slugs = format.name === "AsciiDoc" ? asciidoctorSlugs(titles) : site.slugs(titles, file);
  // Other formats also name a section by its title, and GitHub gives each the anchor that Markdown would have.
  const others = isMarkdown(file) ? [] : [...titles, ...githubSlugs(titles), ...docutilsSlugs(titles)];
  const explicit = headings.flatMap(({ id }) => id ?? []);
  const own = headings.map(({ id }, at) => id ?? slugs[at] ?? "");
  const all = new Set(["top", "readme", ...own, ...others, ...ids, ...explicit].map((anchor) => anchor.toLowerCase()));
  return {
    headings: headings.map(({ start, end }, at) => ({
      anchor: own[at] ?? "",
      line: lines.lineAt(start),
      body: text.slice(end, headings[at + 1]?.start),
    })),
    has: (anchor) =>
      all.has(anchor.toLowerCase().replace(/^user-content-/, "")) || /^(L\d+|:~:|fn|gh-(dark|light)-mode)/.test(anchor),
    isComplete: !generated && !links.some(mayAddAnchors),
  };
}

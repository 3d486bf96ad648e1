import type { Lines } from "../base/text.ts";
import type { SymbolFact } from "../facts/types.ts";

/** A line at which a chunk should start, and the name of what starts there. */
export interface Boundary {
  line: number;
  title: string;
}

const FENCE = /^\s{0,8}(`{3,}|~{3,})/;
const HASH_HEADING = /^ {0,3}(#{1,6})[ \t]+(\S.*)/;
const UNDERLINE = /^(={3,}|-{3,}|~{3,}|\^{3,})[ \t]*$/;
const LEADS_DEFINITION = /^\s*(\/\/|\/\*|\*|#|@|\[)/;

function headingAt(lines: Lines, line: number): { depth: number; text: string } | undefined {
  const text = lines.text(line);
  const [, marks, title] = HASH_HEADING.exec(text) ?? [];
  if (marks && title) return { depth: marks.length, text: title };
  const underline = UNDERLINE.exec(lines.text(line + 1))?.[1];
  const standsAlone = line === 1 || lines.text(line - 1).trim() === "" || UNDERLINE.test(lines.text(line - 1));
  return underline && standsAlone && /\p{L}/u.test(text) ? { depth: underline[0] === "=" ? 1 : 2, text } : undefined;
}

/** Headings of Markdown and reStructuredText, each with its parent's. Remark is too slow to run on every doc. */
export function headingBoundaries(lines: Lines): Boundary[] {
  const boundaries: Boundary[] = [];
  let trail: { depth: number; text: string }[] = [];
  let openFence: string | undefined;
  for (let line = 1; line <= lines.count; line++) {
    const fence = FENCE.exec(lines.text(line))?.[1];
    if (openFence) {
      if (fence?.startsWith(openFence)) openFence = undefined;
    } else if (fence && !(fence[0] === "~" && boundaries.at(-1)?.line === line - 1)) {
      openFence = fence;
    } else {
      const heading = headingAt(lines, line);
      if (!heading) continue;
      trail = [...trail.filter(({ depth }) => depth > 1 && depth < heading.depth), heading];
      boundaries.push({ line, title: trail.map(({ text }) => text).join(" ") });
    }
  }
  return boundaries;
}

/** Where each definition starts, with the comments and decorators above it, and where the code after it starts. */
export function definitionBoundaries(lines: Lines, symbols: readonly SymbolFact[]): Boundary[] {
  const definitions = symbols.filter(({ type }) => type !== "field").sort((a, b) => a.line - b.line);
  const titles = new Map(definitions.map(({ endLine, parent }) => [endLine + 1, parent ?? ""]));
  let previous = 0;
  for (const { line, name, parent } of definitions) {
    let first = line;
    while (first - 1 > previous && LEADS_DEFINITION.test(lines.text(first - 1))) first--;
    titles.set(first, parent ? `${parent}.${name}` : name);
    previous = line;
  }
  return [...titles].map(([line, title]) => ({ line, title })).sort((a, b) => a.line - b.line);
}

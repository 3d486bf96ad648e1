import type { Nodes } from "mdast";
import type { Skip } from "../base/plan.ts";
import { Lines } from "../base/text.ts";
import { type Doc, endOf, startOf } from "../markdown/parse.ts";
import { asciidoc } from "./asciidoc/index.ts";
import type { Format, Heading, Link, Range } from "./format.ts";
import { markdown, mdx } from "./markdown/index.ts";
import { rst } from "./rst/index.ts";

const MAX_LENGTH = 512 * 1024;
const MAX_NESTING = 40;
const MAX_MARKS_IN_PARAGRAPH = 5000;
const RECORDS_THE_PAST = /^(version-?(changed|removed)|deprecated(-removed)?|version-deprecated|changelog)$/;

const FORMATS: readonly [RegExp, Format][] = [
  [/\.re?st$/i, rst],
  [/\.(adoc|asciidoc)$/i, asciidoc],
  [/\.mdx$/i, mdx],
];

/** A file that no format claims is read as Markdown. */
export function formatOf(file: string): Format {
  return FORMATS.find(([pattern]) => pattern.test(file))?.[1] ?? markdown;
}

/** Call `limitExceeded` first on text that a user wrote. */
export function parseDoc(file: string, text: string): Doc {
  return { file, text, tree: formatOf(file).parse(text), lines: new Lines(text) };
}

/** The same for every format. Remark is slow on long files, and worse than linear on deep nesting and runs of marks. */
export function limitExceeded(file: string, text: string): Skip | undefined {
  const skip = (why: string): Skip => ({ subject: file, reason: "too-large", message: `Skipped ${file}: ${why}.` });
  if (text.length > MAX_LENGTH) return skip(`it is over ${MAX_LENGTH / 1024} KiB; split it`);
  const { nesting, paragraphs } = formatOf(file).measure(text);
  if (nesting > MAX_NESTING) return skip(`it nests quotes or lists more than ${MAX_NESTING} deep`);
  const crowded = paragraphs.some((block) => (block.match(/[[\]*_~]/g)?.length ?? 0) > MAX_MARKS_IN_PARAGRAPH);
  return crowded ? skip(`one paragraph has over ${MAX_MARKS_IN_PARAGRAPH} brackets and emphasis marks`) : undefined;
}

/** The targets of a doc's links, images and includes, in order. */
export function linksOf(file: string, text: string): Link[] {
  return formatOf(file).outline(text).links;
}

/**
 * The lines at which a doc can be cut into parts that parse by themselves, the first line among them.
 * `trail` holds the titles above a part and then its own, one on each line.
 */
export function sectionsOf(file: string, text: string): { line: number; trail: string }[] {
  const lines = new Lines(text);
  const sections = new Map([[1, ""]]);
  let above: Heading[] = [];
  for (const heading of formatOf(file).outline(text).headings) {
    if (heading.nested) continue;
    above = [...above.filter(({ depth }) => depth < heading.depth), heading];
    sections.set(lines.lineAt(heading.start), above.map(({ title }) => title).join("\n"));
  }
  return Array.from(sections, ([line, trail]) => ({ line, trail }));
}

/** Where the code of a span or a block stands, without the marks around it. */
export function codeRange({ text }: Pick<Doc, "text">, node: Nodes): Range {
  if (node.data?.content) return node.data.content;
  const [start, end] = [startOf(node), endOf(node)];
  const source = text.slice(start, end);
  if (node.type === "inlineCode") {
    const marks = /^`+( (?=.* `+$))?/s.exec(source)?.[0].length ?? 0;
    return { start: start + marks, end: end - marks };
  }
  const [opening, marks] = /^\s*(`{3}|~{3}).*\n?/.exec(source) ?? [];
  if (!opening || !marks) return { start, end };
  const lastLine = source.lastIndexOf("\n");
  const isClosed =
    lastLine >= 0 &&
    source
      .slice(lastLine)
      .replace(/^[\s>]+/, "")
      .startsWith(marks);
  return { start: start + opening.length, end: Math.max(start + opening.length, isClosed ? start + lastLine : end) };
}

/** Whether a block says how things were, as `versionchanged` does. */
export function recordsThePast(node: Nodes): boolean {
  if (node.type === "code") return RECORDS_THE_PAST.test(/^\{(.*)\}$/.exec(node.lang ?? "")?.[1] ?? "");
  return RECORDS_THE_PAST.test(node.data?.directive ?? "");
}

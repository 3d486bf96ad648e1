import { Lines } from "../../base/text.ts";
import { anchorsOf } from "../../markdown/links.ts";
import { parseDoc } from "../../markdown/parse.ts";
import { headingBoundaries } from "../../search/outline.ts";

interface Heading {
  anchor: string;
  line: number;
  /** The text from below it to the next heading. */
  body: string;
}

const EXPLICIT_ANCHOR = /\{:? ?#([\w-]+)(?: [^}\n]{0,200})?\}|^\(([\w-]+)\)=$/gm;

/** A doc's headings and all of its anchors. Only the lines that can make an anchor are parsed. */
export function outlineOf(file: string, text: string): { headings: Heading[]; anchors: Set<string> } {
  const lines = new Lines(text);
  const starts = headingBoundaries(lines).map(({ line }) => line);
  const titles = starts.map((line) => `# ${lines.text(line).replace(/^ {0,3}#+[ \t]+/, "")}`);
  const builtIn = anchorsOf(parseDoc(file, ""));
  const slugs = [...anchorsOf(parseDoc(file, titles.map((title) => title.replace(/<[^>]*>/g, "")).join("\n")))].slice(
    builtIn.size,
  );
  // A heading that repeats a built-in anchor would shift the rest, so then none is named.
  const headings = (slugs.length === starts.length ? starts : []).map((line, index) => ({
    anchor: slugs[index] as string,
    line,
    body: text.slice(lines.endOf(line), lines.startOf(starts[index + 1] ?? lines.count + 1)),
  }));
  const others = text.split("\n").filter((line) => /\b(id|name)=|<h\d|^\s*[>*-].*# /.test(line));
  const explicit = Array.from(text.matchAll(EXPLICIT_ANCHOR), ([, one, other]) => (one ?? other ?? "").toLowerCase());
  return {
    headings,
    anchors: new Set([
      ...slugs,
      ...anchorsOf(parseDoc(file, others.map((line) => line.trim()).join("\n\n"))),
      ...explicit,
    ]),
  };
}

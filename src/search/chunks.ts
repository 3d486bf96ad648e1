import type { Location } from "../base/plan.ts";
import { redact } from "../base/secrets.ts";
import { Lines } from "../base/text.ts";
import type { SymbolFact } from "../facts/types.ts";
import { definitionBoundaries, headingBoundaries } from "./outline.ts";
import { isProse, kindOf } from "./source-kind.ts";

/** About 200 tokens once it is split into words, within the 256 that the embedder was trained on. */
export const MAX_CHUNK_LENGTH = 1000;
// A shorter definition or section says too little alone, so it joins the next one.
const MIN_CHUNK_LENGTH = 200;
const MAX_TITLE_LENGTH = 120;
const ARMOURED_BLOCK = /-----BEGIN [A-Z ]{1,40}-----[\sA-Za-z0-9+/=:,\\-]{40,}/g;

export interface Chunk extends Location {
  text: string;
  /** The definitions or headings that it belongs to. */
  title: string;
}

interface Span {
  start: number;
  end: number;
  title: string;
}

/** Keys span lines and chunks, so they are blanked first, in a way that keeps every line's number. */
export function redactKeepingLines(text: string): string {
  return redact(text.replace(ARMOURED_BLOCK, (block) => block.replace(/[^\n]+/g, "***")));
}

function joinShort(spans: readonly Span[]): Span[] {
  const joined: Span[] = [];
  for (const span of spans) {
    const last = joined.at(-1);
    if (last && last.end - last.start < MIN_CHUNK_LENGTH && span.end - last.start <= MAX_CHUNK_LENGTH) {
      last.end = span.end;
      last.title = `${last.title} ${span.title}`.trim();
    } else {
      joined.push({ ...span });
    }
  }
  return joined;
}

/** Cuts a long span at a blank line, else at the end of a line, else between words. */
function* cutToFit(text: string, { start, end, title }: Span): Generator<Span> {
  let from = start;
  while (end - from > MAX_CHUNK_LENGTH) {
    const window = text.slice(from, from + MAX_CHUNK_LENGTH);
    const gaps = ["\n\n", "\n", " "].map((gap) => window.lastIndexOf(gap) + gap.length);
    const length = gaps.find((gapEnd) => gapEnd > MIN_CHUNK_LENGTH) ?? MAX_CHUNK_LENGTH;
    yield { start: from, end: from + length, title };
    from += length;
  }
  yield { start: from, end, title };
}

/** Splits a file along its definitions or headings. No chunk holds a secret. */
export function chunkFile(file: string, content: string, symbols: readonly SymbolFact[] = []): Chunk[] {
  const text = redactKeepingLines(content);
  const lines = new Lines(text);
  const hasHeadings = isProse(file) || kindOf(file) === "issues";
  const boundaries = [
    { line: 1, title: "" },
    ...(hasHeadings ? headingBoundaries(lines) : definitionBoundaries(lines, symbols)),
  ];
  const spans = boundaries
    .map(({ line, title }, position) => ({
      start: lines.startOf(line),
      end: lines.startOf(boundaries[position + 1]?.line ?? lines.count + 1),
      title,
    }))
    .filter(({ start, end }) => text.slice(start, end).trim() !== "");
  return joinShort(spans)
    .flatMap((span) => [...cutToFit(text, span)])
    .flatMap(({ start, end, title }) => {
      const piece = text.slice(start, end);
      const firstMark = piece.search(/\S/);
      if (firstMark < 0) return [];
      const skipped = piece.lastIndexOf("\n", firstMark) + 1;
      const line = lines.lineAt(start + skipped);
      return { file, line, text: piece.slice(skipped).trimEnd(), title: title.slice(0, MAX_TITLE_LENGTH) };
    });
}

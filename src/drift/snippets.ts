import { visit } from "unist-util-visit";
import { holdsSecret } from "../base/secrets.ts";
import { escapeRegExp, Lines } from "../base/text.ts";
import { collectFacts } from "../facts/collect.ts";
import type { Range } from "../formats/format.ts";
import { codeRange, parseDoc } from "../formats/index.ts";
import { startOf } from "../markdown/parse.ts";
import { code } from "../markdown/render.ts";
import { resolveInside } from "../repo/paths.ts";
import type { Snapshot } from "../repo/snapshot.ts";
import { type Mention, mentionsOf, type Page, placeOf } from "./docs/page.ts";
import type { Statement } from "./inquiry.ts";

const MARKER = /(?<=^[ \t>]{0,40}(?:<!--|\{\/\*|\.\.|\/\/) ?docvouch:snippet )(?:(?! ?-->| ?\*\/).)+/gm;

type Excerpt = { text: string; file: string; line: number } | { fault: string };

function dedented(lines: readonly string[]): string {
  const indent = Math.min(...lines.filter((line) => line.trim()).map((line) => line.search(/\S/)));
  return lines
    .map((line) => line.slice(indent).trimEnd())
    .join("\n")
    .replace(/^\n+|\n+$/g, "");
}

/** The first and last line of `#region NAME`, or else of the symbol with that name. */
async function linesOf(
  snapshot: Snapshot,
  file: string,
  lines: string[],
  name: string,
): Promise<[number, number] | undefined> {
  const opening = lines.findIndex((line) => new RegExp(`^\\W*region ${escapeRegExp(name)}\\W*$`).test(line));
  const closing = lines.findIndex((line, at) => at > opening && /^\W*endregion\b/.test(line));
  if (opening >= 0) return closing < 0 ? undefined : [opening + 2, closing];
  const symbols = (await collectFacts(snapshot, { only: (path) => path === file })).of("symbol");
  const symbol = symbols.find((each) => (each.parent ? `${each.parent}.${each.name}` : each.name) === name);
  if (!symbol) return undefined;
  let first = symbol.line;
  while (/^\s*(@\w|#\[)/.test(lines[first - 2] ?? "")) first--;
  return [first, symbol.endLine];
}

async function excerpt(snapshot: Snapshot, reference: string): Promise<Excerpt> {
  const [path = "", name] = reference.trim().split("#");
  const file = resolveInside("", path) ?? "";
  const source = snapshot.files.includes(file) ? await snapshot.read(file) : undefined;
  if (source === undefined) return { fault: `${code(path)} is not a file that docvouch can read` };
  const lines = source.split("\n");
  const [first, last] = (name ? await linesOf(snapshot, file, lines, name) : [1, new Lines(source).count]) ?? [];
  const text = first ? dedented(lines.slice(first - 1, last)) : "";
  if (!first || !text)
    return { fault: name ? `${code(file)} has no symbol or region ${code(name)}` : `${code(file)} is empty` };
  return holdsSecret(text) ? { fault: "its source holds what looks like a secret" } : { text, file, line: first };
}

/** The code of the block that directly follows a marker. */
function blockAfter({ page, start }: Mention, blocks: readonly (Range & { opens: number })[]): Range | undefined {
  const from = page.lines.endOf(page.lines.lineAt(start));
  const block = blocks.find(({ opens }) => opens > from);
  return block && /^[\s>]*(\[source.*\s*)?$/.test(page.text.slice(from, block.opens)) ? block : undefined;
}

/** The blocks that markers tie to the source, and a statement for each that differs from it or has lost it. */
export async function keptSnippets(
  pages: readonly Page[],
  snapshot: Snapshot,
): Promise<{ blocks: (Range & { page: Page })[]; found: Statement[] }> {
  const kept: Awaited<ReturnType<typeof keptSnippets>> = { blocks: [], found: [] };
  for (const page of pages.filter(({ text }) => text.includes("docvouch:snippet"))) {
    const doc = parseDoc(page.file, page.text);
    const blocks: (Range & { opens: number })[] = [];
    visit(doc.tree, "code", (node) => void blocks.push({ ...codeRange(doc, node), opens: startOf(node) }));
    for (const marker of mentionsOf([page], MARKER).filter((each) => placeOf(each).form !== "fence")) {
      const [block, source] = [blockAfter(marker, blocks), await excerpt(snapshot, marker.text)];
      const common = {
        ...marker,
        kind: "snippet" as const,
        rule: "kept-snippet",
        evidence: { file: page.file, line: page.lines.lineAt(marker.start) },
      };
      const fault = "fault" in source ? source.fault : block ? undefined : "no block of code follows its marker";
      if (fault) kept.found.push({ ...common, message: `The snippet cannot be kept: ${fault}.` });
      if (!block || "fault" in source) continue;
      const start = page.lines.startOf(page.lines.lineAt(block.start));
      const old = page.text.slice(start, block.end);
      const opening = page.lines.text(page.lines.lineAt(start) - 1);
      const fence = /^([\s>]*)(`{3,}|~{3,}|-{4,})/.exec(opening);
      const indent = fence?.[1] ?? /^ */.exec(old)?.[0] ?? "";
      const text = source.text
        .split("\n")
        .map((line) => (indent + line).trimEnd())
        .join("\n");
      kept.blocks.push({ page, start, end: block.end });
      if (text === old) continue;
      const closesIt =
        !!fence?.[2] && source.text.split("\n").some((line) => line.trim().startsWith(fence[2] as string));
      kept.found.push({
        ...common,
        message: `The block below differs from ${code(marker.text.trim())}.${closesIt ? " Give it a longer fence, since the source has one." : ""}`,
        evidence: { file: source.file, line: source.line },
        insertion: closesIt
          ? undefined
          : { start, end: block.end, text: block.end === block.start ? `${text}\n` : text },
      });
    }
  }
  return kept;
}

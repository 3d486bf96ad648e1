import { groupBy } from "../base/collections.ts";
import type { Splice } from "../base/plan.ts";
import type { Lines } from "../base/text.ts";
import { type Parsed, withTree } from "../facts/syntax/parse.ts";
import { Syntax } from "../facts/syntax/tree.ts";
import type { SymbolFact } from "../facts/types.ts";
import type { Docstring, Frame, Place, Style } from "./frame.ts";
import type { DocLanguage } from "./languages.ts";
import { prefixed } from "./styles/layout.ts";

export interface SourceFile {
  file: string;
  text: string;
  lines: Lines;
  language: DocLanguage;
  frames: Frame[];
  /** The column that comments wrap at. */
  width: number;
}

export interface Declaration {
  symbol: SymbolFact;
  frame: Frame;
}

const NARROWEST = 79;
const WIDEST = 100;
const TAB_WIDTH = 4;

/** Leaves out the longest fiftieth of the lines, which a project's own limit seldom holds for. */
function usualWidth(text: string): number {
  const lengths = text.split("\n").map(({ length }) => length);
  const usual = lengths.sort((a, b) => b - a)[Math.ceil(lengths.length / 50)] ?? 0;
  return Math.min(Math.max(usual, NARROWEST), WIDEST);
}

/** Skips a file that the parser does not wholly understand, since no edit to it could be proved harmless. */
export async function readSourceFile(file: string, text: string, language: DocLanguage): Promise<Parsed<SourceFile>> {
  const { value, skip } = await withTree({ path: file, text }, (root) => {
    if (root.hasError) return undefined;
    const tree = Syntax.root(root, { path: file, text, language: language.grammar });
    return { file, text, lines: tree.file.lines, language, frames: language.frames(tree), width: usualWidth(text) };
  });
  const message = `Skipped ${file}: it has syntax that the parser does not understand.`;
  return value ? { value } : { skip: skip ?? { subject: file, reason: "invalid", message } };
}

/** Pairs each symbol with its frame. Constants and fields have none. */
export function declarationsOf({ frames }: SourceFile, symbols: readonly SymbolFact[]): Declaration[] {
  const byPlace = groupBy(frames, ({ line, name }) => `${line} ${name}`);
  return symbols.flatMap((symbol) => {
    const frame = byPlace.get(`${symbol.line} ${symbol.name}`)?.shift();
    return frame ? [{ symbol, frame }] : [];
  });
}

export function spliceOf(
  docstring: Docstring,
  place: Place,
  { style, width }: { style: Style; width: number },
): Splice {
  const { start, end, indent, before, after } = place;
  const [first, ...rest] = style.render(docstring, width - indent.replaceAll("\t", " ".repeat(TAB_WIDTH)).length);
  return { start, end, text: before + [first, ...prefixed(indent, rest)].join("\n") + after };
}

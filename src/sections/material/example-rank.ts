import { groupBy, uniqueBy } from "../../base/collections.ts";
import { holdsSecret } from "../../base/secrets.ts";
import { type Parsed, withSyntax } from "../../facts/syntax/parse.ts";
import type { Syntax } from "../../facts/syntax/tree.ts";
import type { SymbolFact } from "../../facts/types.ts";
import { grammarOfFence, languageOfFence } from "../../languages/index.ts";
import type { CodeBlock } from "./code-blocks.ts";
import { isCalled, type Library } from "./example-library.ts";
import { IMPORT } from "./example-uses.ts";

export interface Example extends CodeBlock {
  /** What it uses of the library. */
  used: SymbolFact[];
  /** The name of its function, where it was one. */
  title?: string;
  /** It names things that the reader has to supply. */
  partial?: boolean;
}

const MAX_LINES = 45;
export const MAX_LENGTH = 3000;
/** A name with this many fewer uses than the most used is a corner of the library. */
const REACH = 4;

export function lineCount(text: string): number {
  return text.split("\n").filter((line) => line.trim()).length;
}

/** For each function among these names, from 0 to 1, how near it is to being the most used. The nearest come first. */
function nearness({ uses, most }: Library, used: readonly SymbolFact[]): number[] {
  return uniqueBy(used.filter(isCalled), ({ name }) => name)
    .map(({ name }) => Math.min(1, Math.max(0, 1 - (most - uses(name)) / REACH)))
    .sort((a, b) => b - a);
}

export function showsMainUse(library: Library, used: readonly SymbolFact[]): boolean {
  return (nearness(library, used)[0] ?? 0) >= 0.5;
}

/** From 0 to 3: how far these names are the ones that users come for. */
export function centrality(library: Library, used: readonly SymbolFact[]): number {
  const [first = 0, second = 0] = nearness(library, used);
  return first * 1.5 + second / 2 + Number(used.some(library.isFrontDoor));
}

/** Whether a name offers an example as the first to read. */
export function isFirst({ file, title }: Pick<Example, "file" | "title">): boolean {
  const name = /(^|[/_])(basic|simple|hello|quick|minimal|usage|readme|intro)/i;
  return name.test(file) || name.test(title ?? "") || title === "Example";
}

/** The example that shows the most ordinary use in the fewest lines. */
export function ranked(library: Library, examples: readonly Example[]): Example[] {
  const namesOf = ({ used }: Example): string[] => [...new Set(used.map(({ name }) => name))];
  const users = groupBy(examples.flatMap(namesOf), String);
  const share = (name: string): number => (users.get(name)?.length ?? 0) / examples.length;
  // How far it calls what the others call. The divisor's constant keeps one common call from winning.
  const typicality = (names: string[]): number =>
    names.reduce((sum, name) => sum + share(name), 0) / (names.length + 3);
  const optional = new Set(
    library.profile.facts.of("dependency").flatMap(({ name, scope }) => (/^(dev|optional)$/.test(scope) ? name : [])),
  );
  // It shows how the library joins with another, which the reader has not installed.
  const needsMore = ({ text }: Example): boolean =>
    (text.match(IMPORT) ?? []).some((line) => line.split(/[^a-z\d-]+/).some((word) => optional.has(word)));
  const worth = (example: Example): number =>
    Number(isFirst(example)) -
    Number(needsMore(example)) +
    centrality(library, example.used) / 2 +
    2 * typicality(namesOf(example)) -
    example.file.split("/").length / 4 -
    lineCount(example.text) / 60;
  const worths = new Map(examples.map((example) => [example, worth(example)]));
  return examples.toSorted((a, b) => (worths.get(b) ?? 0) - (worths.get(a) ?? 0));
}

export function isSession(text: string): boolean {
  return text.startsWith(">>>");
}

/** Parses a block as a file of its language. Of a session, only what is typed is code. */
export function withBlock<Value>(
  { file, language, text }: CodeBlock,
  read: (root: Syntax) => Value,
): Promise<Parsed<Value>> {
  const code = isSession(text) ? (text.match(/(?<=^(?:>>>|\.{3}) ).*/gm) ?? []).join("\n") : text;
  const opening = languageOfFence(language)?.opening?.(code) ?? "";
  const grammar = grammarOfFence(language === "pycon" ? "python" : language);
  return withSyntax({ path: file, text: `${opening}${code}\n`, language: grammar }, read);
}

export function isPresentable({ text, used }: Example): boolean {
  return used.length > 0 && lineCount(text) <= MAX_LINES && !text.includes("#[cfg(") && !holdsSecret(text);
}

/** Whether it is short, and code from end to end that its language accepts. */
export async function isSound({ rules }: Library, example: Example): Promise<boolean> {
  if (!isPresentable(example)) return false;
  return (await withBlock(example, (root) => !root.hasError && !rules.isRefused?.(root))).value ?? false;
}

import { posix } from "node:path";
import { groupBy, uniqueBy } from "../../base/collections.ts";
import type { PackageFact, SymbolFact } from "../../facts/types.ts";
import { folderOf, isInside } from "../../repo/paths.ts";
import { isSourceOf, type Profile } from "./profile.ts";

/** What users of the library can import, overloads once. A folder without a manifest offers all that is public. */
export function publicSymbols({ main, members, facts }: Profile): SymbolFact[] {
  if (main?.ecosystem === "action" || (!main && members.length > 0)) return [];
  const offered = facts
    .of("symbol")
    .filter((symbol) => symbol.public && symbol.type !== "field" && !symbol.deprecated)
    .filter(
      ({ file, exported }) =>
        !main || (exported && isInside(file, folderOf(main.file)) && isSourceOf(main.ecosystem, file)),
    );
  const documentedFirst = (overloads: SymbolFact[]): SymbolFact =>
    overloads.find(({ doc }) => doc) ?? (overloads[0] as SymbolFact);
  return [...groupBy(offered, ({ file, parent, name }) => `${moduleOf(file)} ${parent} ${name}`).values()].map(
    documentedFirst,
  );
}

/** The unit that a language documents: a folder in Go and Java, and a file elsewhere. */
export function moduleOf(file: string): string {
  return /\.(go|java)$/.test(file) ? folderOf(file) : file.replace(/(\.d)?\.\w+$/, "");
}

export interface ApiEntry extends SymbolFact {
  methods: SymbolFact[];
}

/** Top-level symbols, each with its methods. */
export function withMethods(symbols: readonly SymbolFact[]): ApiEntry[] {
  const methods = groupBy(
    symbols.filter(({ type, name }) => type === "method" && !/^__(?!init__|call__)/.test(name)),
    ({ file, parent }) => `${moduleOf(file)} ${parent}`,
  );
  return symbols
    .filter(({ parent }) => !parent)
    .map((symbol) => ({
      ...symbol,
      methods: uniqueBy(methods.get(`${moduleOf(symbol.file)} ${symbol.name}`) ?? [], ({ name }) => name),
    }));
}

/** The name by which users' code imports the package. */
export function importName({ ecosystem, name, group, entries: [entry] }: PackageFact): string | undefined {
  if (ecosystem === "python") return entry && posix.basename(entry.replace(/(\/__init__)?\.pyi?$/, ""));
  if (ecosystem === "maven" || ecosystem === "gradle") return group;
  return ecosystem === "cargo" ? name?.replaceAll("-", "_") : name;
}

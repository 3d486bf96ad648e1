import { posix } from "node:path";
import { groupBy, uniqueBy } from "../../base/collections.ts";
import type { Profile } from "../../brief/profile.ts";
import { publicSymbols } from "../../brief/public-api.ts";
import { startTest } from "../../brief/starting-type.ts";
import { type Uses, usesOf } from "../../brief/uses.ts";
import { roleOf } from "../../facts/roles.ts";
import type { SymbolFact } from "../../facts/types.ts";
import type { ExampleRules } from "../../languages/examples.ts";
import { folderOf, resolveInside } from "../../repo/paths.ts";
import { isRoutine } from "./signature.ts";

const MAX_PACKAGES = 30;
const MAX_ARGUMENTS = 10;

/** A library, as the writer of an example must know it. */
export interface Library {
  profile: Profile;
  /** The name by which users import it. */
  name: string;
  rules: ExampleRules;
  symbols: readonly SymbolFact[];
  defaultExports: readonly SymbolFact[];
  /** The public members of its types, fields too, by name. */
  members: ReadonlyMap<string, SymbolFact[]>;
  /** All that is public, by each name that users write. */
  offered: ReadonlyMap<string, SymbolFact[]>;
  /** The members that users cannot or should not call, by name, and by name and number of parameters as `name/2`. */
  closed: ReadonlySet<string>;
  /** The name of the package in each folder, where users write it. */
  packages: ReadonlyMap<string, string>;
  /** The names of the files that tests and examples keep. */
  fixtures: ReadonlySet<string>;
  /** The file that holds all that the entry offers, under the same names. */
  soleModule?: string;
  uses: Uses;
  /** The most uses that any of its functions has. */
  most: number;
  isFrontDoor(symbol: SymbolFact): boolean;
}

/** The name by which users' code imports the library. */
export function importNameOf({ main, setup, language }: Profile): string | undefined {
  if (setup.importsByPath) return "";
  if (!main || (language?.importsEntry && main.entries.length === 0)) return undefined;
  return setup.importName ? setup.importName(main) : main.name;
}

/** Whether a relative import names the package itself. */
export function isEntry({ profile: { main }, soleModule }: Library, file: string, specifier: string): boolean {
  const stem = (path: string): string => path.replace(/\.[cm]?[jt]sx?$/, "").replace(/(^|\/)index$/, "");
  const target = specifier.startsWith(".") ? resolveInside(folderOf(file), specifier) : undefined;
  const own = main
    ? [folderOf(main.file), ...[...main.entries.slice(0, 1), ...(soleModule ? [soleModule] : [])].map(stem)]
    : [];
  return target !== undefined && own.includes(stem(target));
}

/** Whether users call it for what it does. A constant may hold a function. */
export function isCalled(symbol: SymbolFact): boolean {
  return /^(function|method|constant)$/.test(symbol.type) && !symbol.constructs && !isRoutine(symbol);
}

function closedMembers({ facts }: Profile, { checksAccess }: ExampleRules): Set<string> {
  const keys = ({ name, parameters }: SymbolFact): string[] => {
    const least = parameters.filter(({ optional }) => !optional).length;
    const most = parameters.length + (parameters.some(({ rest }) => rest) ? MAX_ARGUMENTS : 0);
    return [name, ...Array.from({ length: most - least + 1 }, (_, more) => `${name}/${least + more}`)];
  };
  const isClosed = (symbol: SymbolFact): boolean =>
    !!(symbol.deprecated || symbol.internal || (checksAccess && !symbol.public));
  const open = new Set(facts.of("symbol").flatMap((symbol) => (isClosed(symbol) ? [] : keys(symbol))));
  return new Set(facts.of("symbol").flatMap((symbol) => keys(symbol).filter((key) => !open.has(key))));
}

export async function libraryOf(profile: Profile, name: string): Promise<Library> {
  const { snapshot } = profile.material;
  const rules = (await profile.language?.examples?.()) ?? {};
  const symbols = publicSymbols(profile);
  const uses = await usesOf(profile);
  const packages = new Map<string, string>();
  for (const { file } of rules.packageIn
    ? uniqueBy(symbols, ({ file }) => folderOf(file)).slice(0, MAX_PACKAGES)
    : []) {
    const own = rules.packageIn?.((await snapshot.read(file)) ?? "");
    if (own) packages.set(folderOf(file), own);
  }
  return {
    profile,
    name,
    rules,
    symbols,
    defaultExports: symbols.filter(({ defaultExport }) => defaultExport),
    members: groupBy(
      profile.facts.of("symbol").filter((each) => each.parent && each.public),
      ({ name: own }) => own,
    ),
    offered: groupBy(symbols, ({ name: own, exportedAs = own }) => exportedAs.replace(/.*[.:]/, "")),
    closed: closedMembers(profile, rules),
    packages,
    soleModule: symbols.every(({ file, exportedAs }) => file === symbols[0]?.file && !exportedAs)
      ? symbols[0]?.file
      : undefined,
    fixtures: new Set([...snapshot.entries.keys()].filter(roleOf).map((file) => posix.basename(file))),
    uses,
    most: symbols.reduce((most, each) => Math.max(most, isCalled(each) ? uses(each.name) : 0), 0),
    isFrontDoor: await startTest(profile),
  };
}

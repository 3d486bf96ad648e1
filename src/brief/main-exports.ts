import { groupBy, uniqueBy } from "../base/collections.ts";
import { splitWords } from "../base/text.ts";
import type { SymbolFact } from "../facts/types.ts";
import { folderOf } from "../repo/paths.ts";
import { entryUses } from "./entry-uses.ts";
import type { Profile } from "./profile.ts";
import type { ApiEntry } from "./public-api.ts";
import { startTest } from "./starting-type.ts";
import { innerUseTest, mentionsOf, type Uses, usesOf } from "./uses.ts";

const MAX_ENTRIES = 10;
// A list this short can afford what no test calls.
const SHORT_LIST = 8;
/** Such as `Parse` and `MustParse`. */
const MAX_VARIANTS = 2;
const MAX_ERRORS = 6;
const LARGE = 30;
const MIN_TAUGHT = 3;
/** Machinery has a test of its own, and few others call it. */
const MIN_SPREAD = 3;
/** Users meet these on the way, and start from none of them. */
const INCIDENTAL = /(Error|Exception|Warning|EventArgs)$/;
/** Every use starts or ends with one of these, though tests call them only once. */
const LIFECYCLE = /^New$|_(new|create|init|open|free|destroy|deinit|close)$/;

export interface Evidence {
  /** What the README's example uses. */
  shown: readonly SymbolFact[];
  /** Whether a symbol's comment says something. */
  isExplained(symbol: SymbolFact): boolean;
}

function isIncidental({ name, bases = [] }: ApiEntry): boolean {
  return [name, ...bases].some((each) => INCIDENTAL.test(each));
}

function isHelper({ name, file, exportedAs, namespace = "" }: ApiEntry): boolean {
  return (
    /[a-z]Utils?$/.test(namespace) ||
    /(^|[/_.:])(utils?|helpers?|internals?|compat)[/.:]/i.test(`${exportedAs}/${file}`) ||
    /[a-z](Utils?|Tools|Helpers?)$|^Version$/.test(name)
  );
}

/** The types that the well-used methods of an entry take and give, and its options. */
function typesAround(entry: ApiEntry, uses: Uses): string[] {
  const most = Math.max(0, ...entry.methods.map(({ name }) => uses(name)));
  const calls = entry.methods.filter(({ name, constructs }) => !constructs && uses(name) >= most - 1);
  const written = [entry, ...calls].flatMap(({ signature, type, doc }) => [
    type === "class" ? "" : signature,
    ...(doc?.match(/@returns? \S{1,100}/g) ?? []),
  ]);
  const options = entry.methods.flatMap(
    ({ signature }) => signature.match(/\w{1,60}(Options|Config|Settings)\b/g) ?? [],
  );
  return [...(written.join().match(/\w+/g) ?? []), ...options];
}

/** The function that makes the first type stands before it, since the type has no constructor of its own. */
function withMakerFirst(entries: readonly ApiEntry[]): ApiEntry[] {
  const [lead] = entries;
  const isMade =
    lead && /^(class|type)$/.test(lead.type) && !lead.methods.some((method) => method.constructs || method.static);
  const maker = entries.find(
    ({ type, returns }) => isMade && type === "function" && returns?.match(/\w+/g)?.includes(lead.name),
  );
  return maker ? [maker, ...entries.filter((entry) => entry !== maker)] : [...entries];
}

/** One of each name, and few of each family of names. */
function withoutVariants(entries: readonly ApiEntry[]): ApiEntry[] {
  const path = ({ name, exportedAs = name }: ApiEntry): number => exportedAs.length;
  // In Go a name means nothing without its package.
  const home = (file: string): string => (file.endsWith(".go") ? folderOf(file) : "");
  const namesakes = groupBy(entries, ({ name, file, type }) => `${home(file)} ${name} ${type === "function"}`);
  const distinct = [...namesakes.values()].map((same) => same.toSorted((a, b) => path(a) - path(b))[0] as ApiEntry);
  const kept: ApiEntry[] = [];
  for (const entry of distinct) {
    const words = new Set(splitWords(entry.name));
    const isKin = (other: ApiEntry): boolean => {
      const theirs = splitWords(other.name);
      const common = theirs.filter((word) => words.has(word)).length;
      const isSamePlace = other.type === "function" && other.file === entry.file;
      return isSamePlace && common === Math.min(words.size, theirs.length);
    };
    if (entry.type !== "function" || kept.filter(isKin).length < MAX_VARIANTS) kept.push(entry);
    if (kept.length === MAX_ENTRIES) break;
  }
  return kept;
}

export interface MainExports {
  /** Those that get a line each, the one to start from first. */
  main: ApiEntry[];
  /** The others that users call, the most used first. */
  others: ApiEntry[];
  /** The library's own errors, where it has only a few. */
  errors: ApiEntry[];
}

/** The exports that a README lists. */
export async function mainExports(
  profile: Profile,
  all: readonly ApiEntry[],
  { shown, isExplained }: Evidence,
): Promise<MainExports> {
  const [uses, { taught, spread }, isUsedWithin] = await Promise.all([
    usesOf(profile),
    mentionsOf(profile),
    innerUseTest(profile),
  ]);
  const isFrontDoor = await startTest(profile);
  const isShown = (entry: ApiEntry): boolean =>
    shown.some(
      ({ name, file, parent, namespace }) =>
        !parent && name === entry.name && (file === entry.file || (!!namespace && namespace === entry.namespace)),
    );
  /** Higher for what a newcomer calls first: documented functions, and types with behaviour. */
  const prominence = (entry: ApiEntry): number => {
    const { type, methods } = entry;
    const kind = type === "function" || methods.length > 1 ? 3 : type === "class" ? 0 : -2;
    return kind + (isExplained(entry) ? 2 : 0) + (methods.length > 7 ? 1 : 0);
  };
  const methodNames = new Set(
    all.flatMap(({ methods }) => methods.flatMap(({ name, constructs }) => (constructs ? [] : name))),
  );
  /** The class behind a method of the same name, which gets the credit for that method's uses. */
  const isNamedAfterMethod = (entry: ApiEntry): boolean =>
    !!profile.language?.exposesInternals &&
    entry.type === "class" &&
    methodNames.has(entry.name) &&
    !/\bstatic /.test(entry.signature);
  const { usesOfEntry, isInUse } = await entryUses(profile, all, (entry) => isFrontDoor(entry) || isShown(entry));
  const functions = all.flatMap(({ type, name }) => (type === "function" ? splitWords(name).slice(-1) : []));
  const endings = groupBy(functions, String);
  /** Such as `ratio`, beside `partial_ratio` and `token_ratio`. */
  const isRoot = ({ type, name }: ApiEntry): boolean =>
    type === "function" && (endings.get(name.toLowerCase())?.length ?? 0) > MAX_VARIANTS;
  const score = (entry: ApiEntry): number =>
    2 * usesOfEntry(entry) +
    prominence(entry) -
    2 * entry.file.split("/").length -
    (isHelper(entry) ? 4 : 0) +
    (isShown(entry) ? (prominence(entry) > 2 ? 6 : 1) : 0) +
    (entry.type === "function" && LIFECYCLE.test(entry.name) ? 3 : 0) -
    (isNamedAfterMethod(entry) ? 10 : 0) +
    (isInUse(entry) ? 4 : 0) +
    (isRoot(entry) ? 4 : 0) +
    (isFrontDoor(entry) ? (entry.methods.length > 0 || entry.type !== "class" ? 20 : 4) : 0);
  // Most of a large library's public names are its own machinery, which only its tests call.
  const known = all.filter((entry) => taught.has(entry.name) || isFrontDoor(entry) || isShown(entry) || isInUse(entry));
  const pool = (all.length > LARGE && known.length >= MIN_TAUGHT ? known : all).filter(
    (entry) => !isIncidental(entry) && (!entry.returned || isInUse(entry)),
  );
  const scores = new Map(pool.map((entry) => [entry, score(entry)]));
  const ranked = pool.toSorted((a, b) => (scores.get(b) ?? 0) - (scores.get(a) ?? 0));
  const lead = ranked.find(({ returned }) => !returned);
  if (!lead) return { main: [], others: [], errors: [] };

  const most = ranked.reduce((highest, { name }) => Math.max(highest, uses(name)), 0);
  const widest = ranked.reduce((highest, { name }) => Math.max(highest, spread.get(name) ?? 0), 0);
  const around = new Set(
    ranked.filter((entry) => entry === lead || isShown(entry)).flatMap((entry) => typesAround(entry, uses)),
  );
  const own = new Set(profile.facts.of("symbol").map(({ name }) => name));
  /** Another of the lead's own sort. */
  const isAlternative = ({ bases = [] }: ApiEntry): boolean =>
    bases.some((base) => lead.bases?.includes(base) && own.has(base));
  const isReopened = ({ name, namespace }: ApiEntry): boolean =>
    !namespace && !!profile.language?.openTypes?.test(name);
  /** Public only so that the library's own parts can reach it. */
  const isAside = (entry: ApiEntry): boolean => {
    const { name, type, methods, bases } = entry;
    if (taught.has(name)) return false;
    if (isReopened(entry)) return !isReopened(lead) && lead.methods.length > 0;
    if (isHelper(entry) && !isHelper(lead) && profile.language?.exposesInternals) return true;
    const isRecord = type === "class" && methods.length === 0 && !bases;
    return isRecord && uses(name) === 0 && !around.has(name) && isUsedWithin(entry);
  };
  const isMachinery = (entry: ApiEntry): boolean => {
    if (isNamedAfterMethod(entry) || /^(CLI|Cli)$/.test(entry.name) || isAside(entry)) return true;
    if (isAlternative(entry) || isInUse(entry)) return false;
    if (taught.has(entry.name) || around.has(entry.name) || most === 0 || !isUsedWithin(entry)) return false;
    if (!profile.language?.exposesInternals) return uses(entry.name) === 0;
    return (spread.get(entry.name) ?? 0) < Math.max(MIN_SPREAD, widest / 3);
  };
  const isDocumented = all.filter(isExplained).length * 2 > all.length;
  const isShort = all.length <= SHORT_LIST;
  const saysSomething = (entry: ApiEntry): boolean =>
    isExplained(entry) || entry.type === "function" || entry.methods.length > 0;
  // A bare name earns its place only by much use, and not at all among names that are explained.
  const isWorthALine = (entry: ApiEntry, index: number): boolean =>
    isExplained(entry)
      ? uses(entry.name) > 0 ||
        around.has(entry.name) ||
        (prominence(entry) > 2 && (most === 0 || index < SHORT_LIST / 2))
      : index < SHORT_LIST && usesOfEntry(entry) >= most - (isDocumented ? 1 : 3);
  const kept = [lead, ...ranked.filter((entry) => entry !== lead)].filter(
    (entry, index) =>
      (saysSomething(entry) || entry === lead) &&
      (entry === lead ||
        isFrontDoor(entry) ||
        isShown(entry) ||
        isInUse(entry) ||
        (!isMachinery(entry) && (isShort || isWorthALine(entry, index)))),
  );
  // An interface would only list the methods of its class again.
  const bases = new Set(kept.slice(0, MAX_ENTRIES).flatMap((entry) => entry.bases ?? []));
  const isRepeat = (entry: ApiEntry): boolean =>
    entry !== lead && entry.type === "interface" && bases.has(entry.name) && !isShown(entry);
  const chosen = withoutVariants(kept.filter((entry) => !isRepeat(entry)));
  // A header's functions stand in the order in which they are used.
  const isHeader =
    profile.setup.importsByPath && chosen.every(({ methods, file }) => methods.length === 0 && file === lead.file);
  const main = isHeader ? chosen.sort((a, b) => a.line - b.line) : withMakerFirst(chosen);
  const isForUsers = (entry: ApiEntry): boolean =>
    saysSomething(entry) &&
    !isHelper(entry) &&
    (isExplained(entry) || !entry.signature.startsWith("#")) &&
    !isMachinery(entry) &&
    (entry.type === "function" ||
      (entry.type === "class" && entry.methods.length > 0 && (uses(entry.name) > 0 || isAlternative(entry))));
  const listed = new Set(main.map(({ name }) => name));
  const others = uniqueBy(
    ranked.filter((entry) => !listed.has(entry.name) && isForUsers(entry)),
    ({ name }) => name,
  );
  const errors = all.filter(
    ({ type, name }) => type === "class" && /^(?!Base|Abstract).+(Error|Exception)$/.test(name),
  );
  return { main, others, errors: errors.length > MAX_ERRORS ? [] : uniqueBy(errors, ({ name }) => name) };
}

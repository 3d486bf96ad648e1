import { groupBy, memoized, uniqueBy } from "../base/collections.ts";
import { splitWords } from "../base/text.ts";
import { roleOf } from "../facts/roles.ts";
import type { PackageFact, SymbolFact } from "../facts/types.ts";
import { languageOfPath } from "../languages/index.ts";
import { folderOf, isInside } from "../repo/paths.ts";
import { frontDoorTest } from "./front-door.ts";
import type { Profile } from "./profile.ts";
import { isSourceOf } from "./workspace.ts";

const known = new WeakMap<object, readonly SymbolFact[]>();

/** What users of the library can import, overloads once. A folder without a manifest offers all that is public. */
export function publicSymbols(profile: Profile): readonly SymbolFact[] {
  return memoized(known, profile.facts, () => findPublic(profile));
}

function coreOf(main: PackageFact, members: readonly PackageFact[]): PackageFact | undefined {
  return main.ecosystem === "nuget" ? members.find(({ name }) => name === `${main.name}.Core`) : undefined;
}

/** Among headers, those of another namespace than the project's are copies of someone else's library. */
function withoutCopies(symbols: SymbolFact[], { setup, name }: Profile): SymbolFact[] {
  const outermost = ({ namespace = "" }: SymbolFact): string => namespace.split("::")[0]?.toLowerCase() ?? "";
  const isOwn = (symbol: SymbolFact): boolean => outermost(symbol) === name.toLowerCase().replaceAll("-", "_");
  if (!setup.importsByPath || !symbols.some(isOwn)) return symbols;
  const files = [...groupBy(symbols, ({ file }) => file).values()];
  return files.filter((inFile) => inFile.some(isOwn) || !inFile.some(outermost)).flat();
}

function findPublic(profile: Profile): SymbolFact[] {
  const { main, members, facts } = profile;
  if (main?.ecosystem === "action" || (!main && members.length > 0)) return [];
  const open = withPromoted(facts.of("symbol")).filter(
    (symbol) => symbol.public && symbol.type !== "field" && !symbol.deprecated,
  );
  // A package in a folder of this one is installed by itself.
  const isNested = ({ file, exportedFrom }: SymbolFact): boolean => {
    const home = exportedFrom ? undefined : facts.packageOf(file);
    return (
      !!home?.name &&
      !main?.members?.length &&
      home.ecosystem === main?.ecosystem &&
      folderOf(home.file) !== folderOf(main.file) &&
      home.ecosystem !== "cmake"
    );
  };
  const hasExports = open.some(({ exported }) => exported);
  const offeredBy = (home: PackageFact): SymbolFact[] =>
    open.filter(
      ({ file, exported }) => exported && isInside(file, folderOf(home.file)) && isSourceOf(home.ecosystem, file),
    );
  const own = main
    ? offeredBy(main).filter((symbol) => !isNested(symbol))
    : open.filter(({ exported }) => exported || !hasExports);
  // A package with no code of its own gathers others, and its names are those of their core.
  const core = own.length === 0 && main ? coreOf(main, members) : undefined;
  const offered = withNamedDefault(withOneDefault(withoutCopies(core ? offeredBy(core) : own, profile)), main);
  // A typed JavaScript library declares everything twice, in its source and in its typings, which need not be named.
  const isTwin = twinTest(offered);
  const modules = new Set(offered.map(({ file }) => moduleOf(file)));
  const typings = groupBy(
    open.filter(
      (symbol) =>
        isTwin(symbol) &&
        (symbol.doc || symbol.type === "function") &&
        (symbol.exported || modules.has(moduleOf(symbol.file))),
    ),
    ({ parent, name }) => `${parent} ${name}`,
  );
  const definitionKey = ({ file, name }: SymbolFact): string => `${moduleOf(file).replace(/.*\//, "")} ${name}`;
  // In C the comment often stands on the definition, and the header only declares.
  const definitions = new Map(
    (profile.setup.importsByPath ? facts.of("symbol") : [])
      .filter(({ doc, type }) => doc && type === "function")
      .map((each) => [definitionKey(each), each]),
  );
  const twinOf = (symbol: SymbolFact): SymbolFact | undefined => {
    const declared = typings.get(`${symbol.parent} ${symbol.name}`);
    if (declared) return plainestOf(declared);
    return symbol.type === "function" ? definitions.get(definitionKey(symbol)) : undefined;
  };
  const distinct = offered
    .filter((symbol) => !isTwin(symbol) && !/\*testing\.[TB]\b/.test(symbol.signature))
    .map((symbol) => withTwin(symbol, twinOf(symbol)));
  const overloads = groupBy(
    distinct,
    (symbol) => `${homeOf(symbol)} ${symbol.parent} ${symbol.name} ${isPlainFunction(symbol)}`,
  );
  return [...overloads.values()].map(plainestOf);
}

/** In Ruby and C a function is another thing than the type of its name, where JavaScript's has members of its own. */
function isPlainFunction({ type, file }: SymbolFact): boolean {
  return type === "function" && !languageOfPath(file)?.looseCalls;
}

/** A declaration with what its twin adds: a comment, and the types that a function's source leaves out. */
function withTwin(symbol: SymbolFact, twin: SymbolFact | undefined): SymbolFact {
  const isTyped =
    twin?.type === "function" &&
    symbol.type === "function" &&
    twin.file.endsWith(".d.ts") &&
    !symbol.parameters.some(({ type }) => type);
  const { signature, parameters, returns } = isTyped ? twin : symbol;
  return twin ? { ...symbol, signature, parameters, returns, doc: symbol.doc ?? twin.doc } : symbol;
}

/** A type's methods stand in its module, but the types of one Java package may each hold a `Builder`. */
function homeOf({ file }: SymbolFact): string {
  return languageOfPath(file)?.exposesInternals ? file : moduleOf(file);
}

/** Whether a constructor takes anything but another instance to copy. */
export function takesInput({ parameters, parent }: SymbolFact): boolean {
  return parameters.some(({ type }) => type?.replace(/<.*/, "") !== parent);
}

/** Of a name's overloads, the one that tells the most: it is explained, takes the widest types, and takes few. */
function plainestOf(all: readonly SymbolFact[]): SymbolFact {
  const cost = (overload: SymbolFact): number => {
    const { doc, parameters, constructs } = overload;
    const types = parameters.map(({ type = "" }) => type);
    const narrow = types.filter((type) => type && !/^(string|object|charsequence|[A-Z])\??$/i.test(type)).length;
    const isIdle = constructs && !takesInput(overload);
    return Number(!!isIdle) * 100 + Number(!doc) * 10 + narrow + Math.max(1, types.length) * 2;
  };
  return all.toSorted((a, b) => cost(a) - cost(b) || a.file.length - b.file.length)[0] as SymbolFact;
}

/** A public type offers the methods of a base that users cannot name themselves. */
function withPromoted(symbols: readonly SymbolFact[]): SymbolFact[] {
  const key = (file: string, type: string | undefined): string => `${moduleOf(file)} ${type}`;
  const hidden = new Set(
    symbols.filter((type) => type.type === "class" && !type.public).map(({ file, name }) => key(file, name)),
  );
  const methods = groupBy(
    symbols.filter(
      ({ type, file, parent, internal }) => type === "method" && !internal && hidden.has(key(file, parent)),
    ),
    ({ file, parent }) => key(file, parent),
  );
  const promoted = symbols.flatMap((type) =>
    (type.public ? (type.bases ?? []) : [])
      .flatMap((base) => methods.get(key(type.file, base)) ?? [])
      .filter(({ file, name }) => languageOfPath(file)?.isPublicName?.(name))
      .map((method) => ({ ...method, parent: type.name, public: true, exported: type.exported })),
  );
  return [...symbols, ...promoted];
}

const isTypings = ({ file }: SymbolFact): boolean => /\.(d\.[cm]?ts|pyi)$/.test(file);

/** A default export that its typings give another name goes by that one. */
function withOneDefault(symbols: SymbolFact[]): SymbolFact[] {
  const defaults = symbols.filter(({ defaultExport }) => defaultExport);
  const [typed, source] = [defaults.find(isTypings), defaults.find((each) => !isTypings(each))];
  if (!typed || !source || new Set(defaults.map(({ name }) => name)).size !== 2 || typed.name === source.name)
    return symbols;
  return symbols
    .filter(({ file, name, parent = name }) => file !== source.file || parent !== source.name)
    .map((symbol) => (symbol.defaultExport ? { ...symbol, exportedFrom: source.exportedFrom } : symbol));
}

/** Users choose the name of a default export that has none, and take that of the package. */
function withNamedDefault(symbols: SymbolFact[], main: PackageFact | undefined): SymbolFact[] {
  const unnamed = symbols.find(
    ({ name, parent, exportedFrom }) => name === "default" && !parent && exportedFrom === main?.entries[0],
  );
  const words = splitWords(main?.name?.replace(/^@.*\//, "") ?? "");
  const name = words
    .map((word, at) => (at > 0 || unnamed?.type === "class" ? word.charAt(0).toUpperCase() + word.slice(1) : word))
    .join("");
  if (!unnamed || !/^[A-Za-z]\w*$/.test(name) || symbols.some((each) => each.name === name)) return symbols;
  // What stands before the parameters is a keyword or the function's own name.
  const signature =
    unnamed.type === "function"
      ? `function ${name}${/^[^(]*(\(.*)/.exec(unnamed.signature)?.[1] ?? `(${unnamed.parameters[0]?.name ?? ""})`}`
      : unnamed.signature;
  return symbols.map((each) =>
    each === unnamed
      ? { ...each, name, signature }
      : each.parent === "default" && each.file === unnamed.file
        ? { ...each, parent: name }
        : each,
  );
}

/** Whether a symbol repeats another. The source says how a name is imported, and its typings which methods it promises. */
function twinTest(symbols: readonly SymbolFact[]): (symbol: SymbolFact) => boolean {
  const inSource = new Set(symbols.filter((symbol) => !isTypings(symbol)).map(({ parent, name }) => parent ?? name));
  const typed = new Set(symbols.flatMap((each) => (isTypings(each) && each.type === "method" ? each.parent : [])));
  return (symbol) =>
    inSource.has(symbol.parent ?? symbol.name) && isTypings(symbol) !== (!!symbol.parent && typed.has(symbol.parent));
}

export const CALLED_A_LIBRARY: RegExp = /\b(librar(y|ies)|sdk|framework|toolkit|bindings?|middleware|api client)\b/i;
/** What a program exports in order to be started. */
const STARTS = /^(main|cli|run|start|app|default|setup_\w+|create_app)$|version|(Error|Exception)$/i;
const MIN_DOCUMENTED = 3;
const MAX_LOOSE_FOLDERS = 8;
/** A library may serve a page or two of its own. */
const MIN_ROUTES = 10;

function isApplication({ facts, main }: Profile, symbols: readonly SymbolFact[]): boolean {
  const hasControllers = symbols.some(({ parent, name }) => !parent && name.endsWith("Controller"));
  return facts.of("route").length >= MIN_ROUTES || (!!main?.private && hasControllers);
}

/** Whether a project that is run shows that it is also imported. Its parts are often public only to reach each other. */
function isAlsoImported(profile: Profile, symbols: readonly SymbolFact[]): boolean {
  const { main, programs, facts, checkout, setup, language } = profile;
  const started = new Set(programs.map(({ entry }) => entry));
  const isFrontDoor = frontDoorTest(profile);
  const offered = symbols.filter(({ parent, name, type }) => !parent && type !== "constant" && !STARTS.test(name));
  const isChosen = (symbol: SymbolFact): boolean => {
    const { exportedFrom, exportedAs, file } = symbol;
    if (!exportedFrom || !main?.entries.includes(exportedFrom) || exportedAs?.includes(".")) return false;
    // Where a module offers all that it defines, only a name that is passed on shows a choice.
    if (started.has(file)) return isFrontDoor(symbol) && (symbol.type === "class" || !language?.modules?.offered);
    return isFrontDoor(symbol) || file !== exportedFrom || !language?.modules?.offered;
  };
  // Where every program has a library, only one whose comment shows its import is meant for others.
  const isPresented =
    !language?.splitsPrograms ||
    facts
      .of("module-doc")
      .some(
        ({ file, text }) => main?.entries.includes(file) && text.includes(`${setup.importName?.(main) ?? main.name}::`),
      );
  const inEntries = offered.filter(({ file }) => main?.entries.includes(file) && !started.has(file));
  const documented = inEntries.filter(({ doc }) => doc).length;
  const homes = new Set(symbols.flatMap(({ file }) => [file, folderOf(file)]));
  const installed = programs.filter(({ script }) => !script);
  return (
    !!setup.importsByPath ||
    CALLED_A_LIBRARY.test(main?.description ?? "") ||
    (isPresented && offered.some(isChosen)) ||
    (documented >= MIN_DOCUMENTED && documented * 2 > inEntries.length) ||
    checkout.all
      .of("import")
      .some(({ file, target }) => roleOf(file) === "example" && target !== undefined && homes.has(target)) ||
    (!isApplication(profile, symbols) && !!main?.name && installed.every(({ file }) => facts.packageOf(file) !== main))
  );
}

/** Whether the project is meant to be imported. */
export function isLibrary(profile: Profile): boolean {
  const { main, programs, launch, parts, setup, checkout, facts } = profile;
  const symbols = launch || parts.length > 0 ? [] : publicSymbols(profile);
  if (symbols.length === 0) return false;
  // A list of dependencies without a package is for code that is run.
  if (!main?.name && facts.of("dependency").length > 0 && !setup.offersLibrary) return false;
  // Loose files in many folders are a collection of scripts.
  const folders = new Set(symbols.map(({ file }) => folderOf(file)));
  if (!main?.name && !profile.language?.modules?.loadedWith && !setup.importsByPath && folders.size > MAX_LOOSE_FOLDERS)
    return false;
  // The modules of an experiment are there for its script, even where it can be installed.
  if (!main?.packaged && programs.some(({ script, file }) => script && /(^|\/)train\w*\.\w+$/.test(file))) return false;
  const runs =
    programs.length > 0 ||
    isApplication(profile, symbols) ||
    (facts.of("entry").length > 0 && !(main?.name && !setup.offersLibrary));
  return !runs || ((setup.offersLibrary?.(checkout, symbols) ?? !!main?.name) && isAlsoImported(profile, symbols));
}

/** The unit that a language documents: a folder in Go and Java, and a file elsewhere. */
export function moduleOf(file: string): string {
  return /\.(go|java)$/.test(file) ? folderOf(file) : file.replace(/(\.d)?\.\w+$/, "");
}

export interface ApiEntry extends SymbolFact {
  methods: SymbolFact[];
  /** Users get one from a call, and cannot import it. */
  returned?: boolean;
  /** A call makes it, so it may be a function, a component or an instance, and is no setting. */
  made?: boolean;
}

const callKey = (method: SymbolFact): string => `${method.name} ${!!method.static && !method.receiver}`;

/** One of each name. An earlier method overrides a later. */
export function distinctMethods(methods: readonly SymbolFact[]): SymbolFact[] {
  return uniqueBy(methods, callKey);
}

/** One of each name, where they are overloads. */
export function plainestMethods(methods: readonly SymbolFact[]): SymbolFact[] {
  return [...groupBy(methods, callKey).values()].map(plainestOf);
}

/** Top-level symbols, each with its methods. */
export function withMethods(symbols: readonly SymbolFact[]): ApiEntry[] {
  const methods = groupBy(
    symbols.filter(({ type, name }) => type === "method" && !/^__(?!init__|call__|construct)/.test(name)),
    (method) => `${isTypings(method) ? "" : homeOf(method)} ${method.parent}`,
  );
  return symbols
    .filter(({ parent }) => !parent)
    .map((symbol) => ({
      ...symbol,
      methods: isPlainFunction(symbol)
        ? []
        : distinctMethods(methods.get(`${homeOf(symbol)} ${symbol.name}`) ?? methods.get(` ${symbol.name}`) ?? []),
    }));
}

import { extname } from "node:path";
import { groupBy, uniqueBy } from "../../base/collections.ts";
import { type ApiEntry, isLibrary, publicSymbols, withMethods } from "../../brief/public-api.ts";
import { taughtNames, usesOf } from "../../brief/uses.ts";
import { blocks, bullets, code, fence, heading } from "../../markdown/render.ts";
import { folderOf } from "../../repo/paths.ts";
import { languageTag } from "../material/code-blocks.ts";
import { importNameOf, libraryExample } from "../material/library-example.ts";
import { callForm, MAX_PARAMETERS, purposeOf } from "../material/signature.ts";
import { pathLink } from "../material/wording.ts";
import type { Section, SectionScope } from "../section.ts";

const MAX_ENTRIES = 15;
const MAX_DESCRIBED_METHODS = 25;
const MAX_NAMED_METHODS = 12;
// A list this short can afford its undocumented types and constants.
const SHORT_LIST = 8;
const LARGE = 30;
const MIN_TAUGHT = 3;

/** Users meet these on the way, and start from none of them. */
const INCIDENTAL = /(Error|Exception|Warning|EventArgs)$/;

type Uses = (name: string) => number;
const ROUTINE_METHOD =
  /^(constructor|initialize|__\w+|equals|hashCode|toString|Dispose|to_s|inspect|method_missing|respond_to\w*\?|offset(Exists|Get|Set|Unset))$/i;

function item(label: string, purpose: string): string {
  return purpose ? `${label}: ${purpose}` : label;
}

/** Higher for what a newcomer calls first: documented functions, and types with behaviour. */
function prominence(entry: ApiEntry): number {
  const { type, methods, name } = entry;
  const kind = type === "function" || methods.length > 1 ? 3 : type === "class" ? 1 : 0;
  return kind + (purposeOf(entry) ? 2 : 0) + (methods.length > 7 ? 1 : 0) - (INCIDENTAL.test(name) ? 3 : 0);
}

function methodLines({ methods, name }: ApiEntry, described: boolean, uses: Uses): string[] {
  if (described)
    return methods
      .filter((method) => (method.constructs ? method.parameters.length > 0 : !ROUTINE_METHOD.test(method.name)))
      .map(
        (method) =>
          `  - ${item(code(callForm(method.constructs ? { ...method, exportedAs: name } : method)), purposeOf(method))}`,
      );
  const named = methods.filter((method) => !ROUTINE_METHOD.test(method.name) && method.name !== name);
  // The methods that everyone calls get the short names.
  const ranked = named.toSorted(
    (a, b) => uses(b.name) - uses(a.name) || Number(!a.doc) - Number(!b.doc) || a.name.length - b.name.length,
  );
  const shown = ranked.slice(0, MAX_NAMED_METHODS).sort((a, b) => a.line - b.line);
  const more = shown.length < named.length ? " and more" : "";
  return shown.length > 2 ? [`  - Methods: ${shown.map((method) => code(method.name)).join(", ")}${more}.`] : [];
}

/** The options of a function: the fields of the type that it takes last, or else its own many parameters. */
function optionLines({ facts }: SectionScope, { type, parameters }: ApiEntry): string[] {
  if (type !== "function") return [];
  const last = parameters.at(-1);
  const holder = last?.type?.match(/\w+/)?.[0] ?? (last?.name === "options" ? "Options" : undefined);
  const fields = facts.of("symbol").filter((each) => each.type === "field" && each.public && each.parent === holder);
  const isOptions = /(Options|Opts|Config)$/.test(holder ?? "") && fields.length <= MAX_DESCRIBED_METHODS;
  if (isOptions)
    return uniqueBy(fields, ({ name }) => name).map(
      (field) => `  - ${item(code(`${last?.name}.${field.name}`), purposeOf(field))}`,
    );
  const optional = parameters.filter((parameter) => parameter.optional && !parameter.rest);
  return parameters.length > MAX_PARAMETERS && optional.length > 0
    ? [`  - Options: ${optional.map(({ name }) => code(name)).join(", ")}.`]
    : [];
}

function entryList(scope: SectionScope, entries: readonly ApiEntry[], describeMethods: boolean, uses: Uses): string {
  const line = (entry: ApiEntry): string => item(pathLink(scope, entry.file, code(callForm(entry))), purposeOf(entry));
  const details = (entry: ApiEntry): string[] => [
    ...(entry === entries[0] ? optionLines(scope, entry) : []),
    ...methodLines(entry, describeMethods, uses),
  ];
  return bullets(entries.map((entry) => [line(entry), ...details(entry)].join("\n")));
}

function isNamespace({ signature, methods }: ApiEntry): boolean {
  return signature.startsWith("module ") && methods.length === 0;
}

function isHelper({ file, exportedAs }: ApiEntry): boolean {
  return /(^|[/_.])(utils?|helpers?|internals?|compat)[/.]/.test(`${exportedAs}/${file}`);
}

/** The default export, or the one that the project is named after. */
function isFrontDoor({ name, defaultExport }: ApiEntry, project: string): boolean {
  const own = project.toLowerCase().replace(/^@.*\//, "");
  const bare = own.replace(/^(php|py(thon)?|go|node|ruby)-?|[-.](js|net|rb|py|go|php)$/g, "");
  return !!defaultExport || [own, bare].some((each) => each.replace(/\W/g, "") === name.toLowerCase());
}

function mainEntries(all: readonly ApiEntry[], project: string, uses: Uses): ApiEntry[] {
  if (all.length <= SHORT_LIST) {
    const isBare = (entry: ApiEntry): boolean =>
      !purposeOf(entry) && entry.type !== "function" && entry.methods.length === 0;
    const weight = (entry: ApiEntry): number =>
      isFrontDoor(entry, project) ? 100 : uses(entry.name) + prominence(entry);
    const told = all.filter((entry) => !isBare(entry));
    return (told.length > 0 ? told : all).toSorted((a, b) => weight(b) - weight(a));
  }
  const hasUses = all.filter(({ name }) => uses(name) > 0).length >= SHORT_LIST / 2;
  const scores = new Map(
    all.map((entry) => [
      entry,
      2 * uses(entry.name) +
        prominence(entry) -
        entry.file.split("/").length -
        (isHelper(entry) ? 3 : 0) +
        (isFrontDoor(entry, project) || entry.name === "New" ? 6 : 0),
    ]),
  );
  const ranked = all.toSorted((a, b) => (scores.get(b) ?? 0) - (scores.get(a) ?? 0));
  const most = Math.max(...all.map(({ name }) => uses(name)));
  const isDocumented = all.filter(purposeOf).length * 2 > all.length;
  // A bare name earns its place only by much use, and not at all among names that are explained.
  const belongs = (entry: ApiEntry, index: number): boolean =>
    isFrontDoor(entry, project) ||
    (!INCIDENTAL.test(entry.name) &&
      (purposeOf(entry)
        ? uses(entry.name) > 0 || (prominence(entry) > 1 && (!hasUses || index < SHORT_LIST))
        : !isDocumented && index < SHORT_LIST && uses(entry.name) >= most - 3));
  return ranked.slice(0, MAX_ENTRIES).filter(belongs);
}

export const api: Section = {
  id: "api",
  heading: "API",
  suits: isLibrary,
  async draft(scope) {
    const uses = await usesOf(scope);
    const offered = withMethods(publicSymbols(scope)).filter(
      (entry) =>
        (entry.name !== "default" && entry.type !== "constant" && !isNamespace(entry)) ||
        purposeOf(entry) ||
        (uses(entry.name) > 0 && !isNamespace(entry)),
    );
    // An interface with one implementation would only list its methods again.
    const isTwin = ({ type, name }: ApiEntry): boolean =>
      type === "interface" && offered.filter(({ bases }) => bases?.includes(name)).length === 1;
    const all = uniqueBy(
      offered.filter((entry) => !isTwin(entry)).toSorted((a, b) => b.methods.length - a.methods.length),
      ({ name, exportedAs = name, file }) => `${file.endsWith(".go") ? folderOf(file) : ""} ${exportedAs}`,
    ).sort((a, b) => offered.indexOf(a) - offered.indexOf(b));
    if (all.length === 0) return undefined;
    // Most of a large library's public names are its own machinery, which only its tests call.
    const taught = await taughtNames(scope);
    const shown = all.filter(({ name }) => taught.has(name));
    const entries = mainEntries(all.length > LARGE && shown.length >= MIN_TAUGHT ? shown : all, scope.name, uses);
    if (entries.length === 0) return undefined;
    const methods = entries.flatMap((entry) => entry.methods);
    const library = importNameOf(scope) ?? (scope.setup.importsByPath ? "" : undefined);
    const imports =
      library === undefined || (await libraryExample(scope))
        ? []
        : (scope.setup.imports?.(
            library,
            entries.slice(0, isFrontDoor(entries[0] as ApiEntry, scope.name) ? 1 : 4),
            scope.checkout,
          ) ?? []);
    // In Go and Java a name means nothing without its package.
    const packages = [...groupBy(entries, ({ file }) => (/\.(go|java)$/.test(file) ? folderOf(file) : ""))];
    const title = (folder: string): string =>
      code(folder.replace(/.*src\/main\/java\/(.*)/, (_, name) => name.replaceAll("/", ".")) || scope.name);
    return {
      body: blocks(
        imports.length > 0 &&
          fence(languageTag(extname(entries[0]?.file ?? "").slice(1)) ?? "text", imports.join("\n")),
        all.length > entries.length && "The main exports:",
        ...packages.map(([folder, members]) =>
          blocks(
            packages.length > 1 && heading(scope.depth + 1, title(folder)),
            entryList(scope, members, methods.length <= MAX_DESCRIBED_METHODS, uses),
          ),
        ),
      ),
      sources: [...entries, ...methods],
    };
  },
};

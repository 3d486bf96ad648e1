import { extname } from "node:path";
import { groupBy } from "../../base/collections.ts";
import { mainExports } from "../../brief/main-exports.ts";
import { type ApiEntry, isLibrary } from "../../brief/public-api.ts";
import { type Uses, usesOf } from "../../brief/uses.ts";
import { wholeTypes } from "../../brief/whole-types.ts";
import type { SymbolFact } from "../../facts/types.ts";
import { blocks, bullets, code, fence, heading } from "../../markdown/render.ts";
import { folderOf } from "../../repo/paths.ts";
import { item, optionLines, propertyLines, valueLines } from "../material/api-members.ts";
import { languageTag } from "../material/code-blocks.ts";
import { importNameOf } from "../material/example-library.ts";
import { libraryExample } from "../material/library-example.ts";
import {
  callForm,
  isRoutine,
  isStatic,
  methodName,
  parameterList,
  purposeOf,
  qualifiedName,
} from "../material/signature.ts";
import { pathLink } from "../material/wording.ts";
import type { Section, SectionScope } from "../section.ts";

/** How many methods get a line each: of one type, and of all. */
const DESCRIBED = { each: 10, all: 16 };
/** How many further methods are named: of the first type, and of each other. */
const NAMED = { first: 30, other: 12 };
const MAX_OTHERS = 24;

/** The methods that are worth knowing, the most used first. */
function rankedMethods({ methods }: ApiEntry, uses: Uses): SymbolFact[] {
  const worth = (method: SymbolFact): number =>
    method.constructs ? 100 : 2 * uses(method.name) + Number(!!method.doc);
  return (
    methods
      .filter((method) => (method.constructs ? method.parameters.length > 0 : !isRoutine(method)))
      // The methods that everyone calls get the short names.
      .sort((a, b) => worth(b) - worth(a) || a.name.length - b.name.length)
  );
}

/** What makes an instance comes first, and then the rest as the source has it. */
function inReadingOrder(methods: readonly SymbolFact[]): SymbolFact[] {
  const stage = (method: SymbolFact): number => (method.constructs ? 0 : isStatic(method) ? 1 : 2);
  return methods.toSorted((a, b) => stage(a) - stage(b) || a.line - b.line);
}

function methodLines(entry: ApiEntry, methods: readonly SymbolFact[], room: number, named: number): string[] {
  const described = methods.slice(0, room);
  const rest = methods.slice(room).filter(({ constructs }) => !constructs);
  const names = inReadingOrder(rest.slice(0, named)).map((method) => code(methodName(method, entry)));
  const more = names.length < rest.length ? " and more" : "";
  return [
    ...inReadingOrder(described).map(
      (method) => `  - ${item(code(methodName(method, entry) + parameterList(method)), purposeOf(method))}`,
    ),
    ...(names.length > 0 ? [`  - ${room > 0 ? "Also" : "Methods"}: ${names.join(", ")}${more}.`] : []),
  ];
}

/** The lines of each entry. The first entries get their main methods described, and the rest only named. */
function entryTexts(scope: SectionScope, entries: readonly ApiEntry[], uses: Uses): Map<ApiEntry, string> {
  let left = DESCRIBED.all;
  const firstType = entries.find(({ methods }) => methods.length > 0);
  return new Map(
    entries.map((entry, at) => {
      const methods = rankedMethods(entry, uses);
      const wanted = Math.min(methods.length, DESCRIBED.each);
      const room = wanted <= left ? wanted : 0;
      left = room < wanted ? 0 : left - room;
      const lines = [
        item(pathLink(scope, entry.file, code(callForm(entry))), purposeOf(entry)),
        ...methodLines(entry, methods, room, entry === firstType ? NAMED.first : NAMED.other),
        ...(at === 0 ? [...optionLines(scope, entry), ...propertyLines(scope, entry)] : valueLines(entry)),
      ];
      return [entry, lines.join("\n")];
    }),
  );
}

/** A module that only holds other names. */
function isNamespace({ signature, methods }: ApiEntry): boolean {
  return signature.startsWith("module ") && methods.length === 0;
}

/** The import of what a reader starts from. */
function importBlock(scope: SectionScope, entries: readonly ApiEntry[]): string | undefined {
  const [library, lead] = [importNameOf(scope), entries[0]];
  if (library === undefined || !lead) return undefined;
  const functions = entries.slice(0, 4).filter(({ type }) => type === "function");
  const taken = lead.type === "function" && !lead.defaultExport ? functions : [lead];
  const lines = scope.setup.imports?.(library, taken, scope.checkout) ?? [];
  return lines.length > 0
    ? fence(
        languageTag(scope.setup.title?.(scope.checkout).toLowerCase() ?? extname(lead.file).slice(1)) ?? "text",
        lines.join("\n"),
      )
    : undefined;
}

function nameLine(label: string, entries: readonly ApiEntry[]): string {
  // The order of the source keeps a family of names together.
  const named = entries.slice(0, MAX_OTHERS).sort((a, b) => a.file.localeCompare(b.file, "en") || a.line - b.line);
  const more = named.length < entries.length ? " and more" : "";
  return named.length > 0 ? `${label}: ${named.map((entry) => code(qualifiedName(entry))).join(", ")}${more}.` : "";
}

export const api: Section = {
  id: "api",
  heading: "API",
  suits: isLibrary,
  async draft(scope) {
    const [uses, example] = [await usesOf(scope), await libraryExample(scope)];
    const whole = wholeTypes(scope);
    const names = new Set(whole.map(({ name }) => name));
    const isAlias = ({ type, signature }: ApiEntry): boolean =>
      type === "constant" && names.has(/= (\w+)$/.exec(signature)?.[1] ?? "");
    const all = whole.filter(
      (entry) =>
        !isNamespace(entry) &&
        !isAlias(entry) &&
        ((entry.name !== "default" && entry.type !== "constant") || purposeOf(entry) || uses(entry.name) > 0),
    );
    const {
      main: entries,
      others,
      errors,
    } = await mainExports(scope, all, {
      shown: example?.used ?? [],
      isExplained: (symbol) => !!purposeOf(symbol),
    });
    if (entries.length === 0) return undefined;
    const texts = entryTexts(scope, entries, uses);
    // In Go and Java a name means nothing without its package.
    const title = (folder: string): string =>
      code(folder.replace(/.*src\/main\/java\/(.*)/, (_, name) => name.replaceAll("/", ".")) || scope.name);
    const packages = [...groupBy(entries, ({ file }) => (/\.(go|java)$/.test(file) ? title(folderOf(file)) : ""))];
    return {
      body: blocks(
        !example && importBlock(scope, entries),
        all.length > entries.length + others.length + errors.length && "The main exports:",
        ...packages.map(([name, members]) =>
          blocks(
            packages.length > 1 && heading(scope.depth + 1, name),
            bullets(members.map((entry) => texts.get(entry) ?? "")),
          ),
        ),
        nameLine("Also", others),
        nameLine("Errors", errors),
      ),
      sources: [...entries.flatMap((entry) => [entry, ...entry.methods]), ...others.slice(0, MAX_OTHERS), ...errors],
    };
  },
};

import { folderOf, isExample, isInside, isTest } from "../../repo/paths.ts";
import type { FileDraft } from "../drafts.ts";
import { languageOf } from "../syntax/parse.ts";
import type { PackageFact, ProgramFact, SymbolFact } from "../types.ts";
import type { Modules } from "./modules.ts";

const keyOf = (file: string, name: string | undefined): string => `${file}\n${name}`;

/** Without `__all__`, a Python module offers what it defines, and a package also what it imports. */
function offeredNames(file: string, { exports, symbols, imports }: FileDraft): string[] {
  if (exports) return exports.map(([name]) => name);
  const imported = file.endsWith("__init__.py") ? imports.flatMap(({ names }) => names.map(([local]) => local)) : [];
  const defined = symbols.filter(({ parent }) => !parent).map(({ name }) => name);
  return [...defined, ...imported].filter((name) => !name.startsWith("_"));
}

/** Each definition that can be imported from the entries, and the shortest name that it goes by there. */
function reachable(modules: Modules, entries: readonly string[]): Map<string, string> {
  const reached = new Map<string, string>();
  const prefixes = new Map(entries.map((file) => [file, ""]));
  for (const [file, prefix] of prefixes) {
    const draft = modules.drafts.get(file);
    if (!draft) continue;
    const starred = languageOf(file) === "python" && draft.exports ? [] : modules.starred(file, "public");
    for (const target of starred) if (!prefixes.has(target)) prefixes.set(target, prefix);
    for (const name of offeredNames(file, draft)) {
      const place = modules.exported(file, name);
      const key = place?.name && keyOf(place.file, place.name);
      if (key && (!reached.has(key) || prefix + name === place.name))
        reached.set(key, (prefix + name).replace(/\.default$/, ""));
      // A module that a Python package merely imports is not on offer.
      if (!place || key || !draft.exports || prefixes.has(place.file)) continue;
      prefixes.set(place.file, name === "default" ? prefix : prefix + name + (file.endsWith(".rs") ? "::" : "."));
    }
  }
  return reached;
}

/** In Go and Java every public name can be imported, unless its package is closed to outsiders. */
export function isOpenPackage(file: string, draft: FileDraft): boolean {
  // Java's own packages are often called `example`, so only the folders above them count.
  const folders = file.replace(/(^|\/)src\/main\/java\/.*/, "/");
  const closed = file.endsWith(".go")
    ? /(^|\/)(internal|cmd)\//
    : /\/(internal|impl)\/|(^|\/)src\/(?!main\/)\w+\/java\//;
  return !!draft.package && draft.package !== "main" && !closed.test(file) && !isTest(folders) && !isExample(folders);
}

/** A Python library whose `__init__.py` offers nothing is imported module by module. */
function openModules(modules: Modules, entry: string): string[] {
  if (!entry.endsWith("/__init__.py") || reachable(modules, [entry]).size > 0) return [];
  const home = folderOf(entry);
  return [...modules.drafts.keys()].filter(
    (file) => isInside(file, home) && /^\/[a-z]\w*(\/__init__)?\.py$/.test(file.slice(home.length)),
  );
}

/** Every symbol, marked where a user of the library can import it. */
export function linkSymbols(
  modules: Modules,
  packages: readonly PackageFact[],
  programs: readonly ProgramFact[],
): SymbolFact[] {
  const entries = packages.flatMap((fact) => (isExample(fact.file) || fact.ecosystem === "go" ? [] : fact.entries));
  const libraries = packages.filter(
    ({ file }) => !isExample(file) && !programs.some((program) => program.file === file),
  );
  const reached = reachable(modules, [
    ...entries.filter((file) => !file.endsWith(".java")),
    ...libraries.flatMap(({ entries: [entry] }) => (entry ? openModules(modules, entry) : [])),
  ]);
  return [...modules.drafts].flatMap(([file, draft]) => {
    const open = isOpenPackage(file, draft) && (!file.endsWith(".go") || !!modules.targets.packageOf(file, "go"));
    return draft.symbols.map((symbol): SymbolFact => {
      // A Rust type's methods may be in any file of its crate.
      const owner = symbol.parent && file.endsWith(".rs") ? modules.resolve(file, symbol.parent) : undefined;
      const name = reached.get(keyOf(owner?.file ?? file, symbol.parent ?? symbol.name));
      if (!(open && symbol.public) && (name === undefined || (symbol.parent && !symbol.public))) return symbol;
      if (symbol.parent || name === undefined) return { ...symbol, exported: true };
      const renamed = name !== symbol.name && name !== "default";
      return {
        ...symbol,
        exported: true,
        exportedAs: renamed ? name : undefined,
        defaultExport: name === "default" || undefined,
      };
    });
  });
}

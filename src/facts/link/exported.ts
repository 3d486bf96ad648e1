import { isExample } from "../../repo/paths.ts";
import type { PackageFact, ProgramFact, SymbolFact } from "../types.ts";
import type { Modules } from "./modules.ts";

const keyOf = (file: string, name: string | undefined): string => `${file}\n${name}`;

/** Each definition that can be imported from the entries, the shortest name that it goes by, and the entry for that. */
function reachable(
  modules: Modules,
  entries: readonly string[],
  behind: readonly string[] = [],
): Map<string, { name: string; entry: string }> {
  const reached = new Map<string, { name: string; entry: string }>();
  const prefixes = new Map(entries.map((file) => [file, { prefix: "", entry: file }]));
  // Users name such a module before each of its names.
  for (const file of behind)
    prefixes.set(file, { prefix: `${/(\w+)(\/__init__)?\.\w+$/.exec(file)?.[1]}.`, entry: file });
  for (const [file, { prefix, entry }] of prefixes) {
    const draft = modules.drafts.get(file);
    if (!draft) continue;
    const { offered, exportsAreComplete, pathSeparator = "." } = modules.rulesOf(file);
    const starred = exportsAreComplete && draft.exports ? [] : modules.starred(file, "public");
    for (const target of starred) if (!prefixes.has(target)) prefixes.set(target, { prefix, entry });
    for (const name of draft.exports?.map(([exported]) => exported) ?? offered?.(file, draft) ?? []) {
      const place = modules.exported(file, name);
      const key = place?.name && keyOf(place.file, place.name);
      if (key && (!reached.has(key) || (prefix + name === place.name && reached.get(key)?.name !== place.name)))
        reached.set(key, { name: (prefix + name).replace(/\.default$/, ""), entry });
      // A module that is merely imported is not on offer.
      if (!place || key || !draft.exports || prefixes.has(place.file)) continue;
      prefixes.set(place.file, { prefix: name === "default" ? prefix : prefix + name + pathSeparator, entry });
    }
  }
  return reached;
}

/** Whether an entry offers more than constants, errors and its version. */
function offersCalls(modules: Modules, entry: string): boolean {
  return [...reachable(modules, [entry]).keys()].some((key) => {
    const [file = "", name = ""] = key.split("\n");
    const symbol = modules.drafts.get(file)?.symbols.find((each) => each.name === name && !each.parent);
    return symbol?.type !== "constant" && !/(Error|Exception|Warning)$|^get_version$/.test(name);
  });
}

/** Every symbol, marked where a user of the library can import it. */
export function linkSymbols(
  modules: Modules,
  packages: readonly PackageFact[],
  programs: readonly ProgramFact[],
): SymbolFact[] {
  const libraries = packages.filter(({ file }) => !isExample(file));
  const installers = new Set(programs.map(({ file }) => file));
  const behind = ({ file, entries: [entry] }: PackageFact): string[] => {
    const { modulesBehind } = entry && !installers.has(file) ? modules.rulesOf(entry) : {};
    return entry && modulesBehind && !offersCalls(modules, entry) ? modulesBehind(entry, modules) : [];
  };
  const reached = reachable(
    modules,
    libraries.flatMap(({ entries }) => entries).filter((file) => !modules.rulesOf(file).isOpen),
    libraries.flatMap(behind),
  );
  return [...modules.drafts].flatMap(([file, draft]) => {
    const { isOpen, offeredThrough, scattersMethods } = modules.rulesOf(file);
    const front = offeredThrough?.(file, modules);
    const open = front || isOpen?.(file, draft, modules);
    return draft.symbols.map((symbol): SymbolFact => {
      const owner = symbol.parent && scattersMethods ? modules.resolve(file, symbol.parent) : undefined;
      const { name, entry } = reached.get(keyOf(owner?.file ?? file, symbol.parent ?? symbol.name)) ?? {};
      if (symbol.internal) return symbol;
      if (!(open && symbol.public) && (name === undefined || (symbol.parent && !symbol.public))) return symbol;
      if (symbol.parent || name === undefined)
        return { ...symbol, exported: true, ...(front && { exportedFrom: front }) };
      const renamed = name !== symbol.name && name !== "default";
      return {
        ...symbol,
        exported: true,
        exportedFrom: entry,
        exportedAs: renamed ? name : undefined,
        defaultExport: name === "default" || undefined,
      };
    });
  });
}

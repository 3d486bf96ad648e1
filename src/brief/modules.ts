import { posix } from "node:path";
import { groupBy } from "../base/collections.ts";
import type { ModuleDocFact, SymbolFact } from "../facts/types.ts";
import { folderOf, isInside } from "../repo/paths.ts";
import { fromFolder, type Profile } from "./profile.ts";

const MAX_MODULES = 8;
const MIN_MODULES = 3;
const MAX_SYMBOLS = 8;
/** These folders only group modules. */
const GROUP = /(^|\/)(internal|pkg|packages|crates)$/;
const ODDS_AND_ENDS =
  /(^|\/)_*(utils?|helpers?|types?|constants?|compat|errors?|exceptions?|version|mocks?|migrations|init|index|main|lib)_*(\.\w+)?$/i;

export interface Module {
  /** A file or a folder. */
  path: string;
  name: string;
  doc?: ModuleDocFact;
  /** Its main types and functions, the documented first. */
  symbols: SymbolFact[];
}

/** The file or folder directly under `root` that holds a path. */
function moduleIn(root: string, path: string): string {
  const module = posix.join(root, fromFolder(root, path).split("/")[0] ?? "");
  return GROUP.test(module) && module !== path ? moduleIn(module, path) : module;
}

/** The deepest folder that holds nearly all of the files. */
function busiestFolder(files: readonly string[], folder: string): string {
  const [child, inside = []] =
    [...groupBy(files, (file) => moduleIn(folder, file))].find(
      ([name, paths]) => paths.length >= files.length * 0.8 && paths[0] !== name,
    ) ?? [];
  return child ? busiestFolder(inside, child) : folder;
}

/** Whether a file's module comment speaks for the module at this path. */
export function speaksFor(file: string, module: string): boolean {
  const stem = posix.basename(file).replace(/\.\w+$/, "");
  return (
    file === module ||
    (folderOf(file) === module &&
      [posix.basename(module), "doc", "__init__", "mod", "index", "package-info"].includes(stem))
  );
}

/** The project's main modules, by how much they hold. None for a project too small to need a map. */
export function mainModules({ facts, folder, language }: Profile): Module[] {
  const isOwn = (file: string): boolean =>
    Object.values(language?.grammars ?? {})
      .flat()
      .includes(posix.extname(file).slice(1));
  const symbols = facts.of("symbol").filter(({ file, parent, type }) => isOwn(file) && !parent && type !== "constant");
  const root = busiestFolder([...new Set(symbols.map(({ file }) => file))], folder);
  const groups = groupBy(
    symbols.filter(({ file }) => isInside(file, root)),
    ({ file }) => moduleIn(root, file),
  );
  const rank = (symbol: SymbolFact): number =>
    Number(!!symbol.doc) + Number(symbol.public) * 2 + Math.min(1, (symbol.endLine - symbol.line) / 100);
  const modules = [...groups]
    .filter(([path]) => !ODDS_AND_ENDS.test(path))
    .sort(([, a], [, b]) => b.length - a.length)
    .slice(0, MAX_MODULES)
    .sort(([a], [b]) => (a < b ? -1 : 1))
    .map(([path, inside]) => ({
      path,
      name: fromFolder(root, path),
      doc: facts.of("module-doc").find(({ file }) => speaksFor(file, path)),
      symbols: inside.toSorted((a, b) => rank(b) - rank(a)).slice(0, MAX_SYMBOLS),
    }));
  // A few of many like files, such as plugins, are no map.
  const isSample =
    groups.size > MAX_MODULES * 2 &&
    root !== folder &&
    /^(modules|plugins|rules|commands|providers)$/.test(posix.basename(root));
  return modules.length < MIN_MODULES || isSample ? [] : modules;
}

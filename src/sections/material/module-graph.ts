import { groupBy } from "../../base/collections.ts";
import type { ImportFact } from "../../facts/types.ts";
import { folderOf, isInside } from "../../repo/paths.ts";
import { fromFolder, isProduct, type Profile } from "./profile.ts";

const MAX_MODULES = 10;
const MIN_MODULES = 3;

export interface ModuleGraph {
  /** The folder that holds them all. */
  root: string;
  /** Paths of files or folders. */
  modules: string[];
  edges: { from: string; to: string; source: ImportFact }[];
  /** Whether the less connected modules were left out. */
  partial: boolean;
}

type Edge = ModuleGraph["edges"][number];

/** The deepest folder that holds nearly all of the paths. */
function busiestFolder(paths: readonly string[], folder: string): string {
  const children = groupBy(paths, (path) => moduleIn(folder, path));
  const [child] =
    [...children].find(
      ([name, inside]) => inside.length >= paths.length * 0.8 && inside.some((path) => path !== name),
    ) ?? [];
  return child === undefined || child === folder
    ? folder
    : busiestFolder(
        paths.filter((path) => isInside(path, child)),
        child,
      );
}

/** The file or folder directly under `root` that holds a path. Go and Java import folders, so their files merge. */
function moduleIn(root: string, path: string): string {
  const [first = "", ...rest] = fromFolder(root, path).split("/");
  if (path === root || (rest.length === 0 && /\.(go|java)$/.test(first))) return root;
  return root ? `${root}/${first}` : first;
}

function edgesUnder(root: string, imports: readonly ImportFact[], isFolder: (path: string) => boolean): Edge[] {
  // These folders only group packages, and Rust's `a.rs` belongs with `a/`.
  const nodeOf = (path: string): string => {
    const module = moduleIn(root, path).replace(/^(.*)\.rs$/, (file, stem) => (isFolder(stem) ? stem : file));
    return /(^|\/)(internal|pkg|packages|crates)$/.test(module) && module !== root ? moduleIn(module, path) : module;
  };
  const inside = (path: string): boolean => path === root || isInside(path, root);
  const edges = imports
    .filter(({ file, target = "" }) => inside(file) && inside(target))
    .map((source) => ({ from: nodeOf(source.file), to: nodeOf(source.target ?? ""), source }))
    .filter(({ from, to }) => from !== to);
  return [...groupBy(edges, ({ from, to }) => `${from}\n${to}`).values()].map((same) => same[0] as Edge);
}

/** Drops each edge that a longer path implies. */
function withoutShortcuts(edges: readonly Edge[]): Edge[] {
  const kept = new Set(edges);
  for (const edge of edges) {
    kept.delete(edge);
    const reached = new Set([edge.from]);
    for (const node of reached) for (const { from, to } of kept) if (from === node) reached.add(to);
    if (!reached.has(edge.to)) kept.add(edge);
  }
  return edges.filter((edge) => kept.has(edge));
}

export function moduleGraph({ facts, folder, main, material: { snapshot } }: Profile): ModuleGraph | undefined {
  const isModule = (path: string): boolean =>
    isInside(`${path}/`, folder) && isProduct(fromFolder(folder, path)) && !/\.(json|css|svg)$/.test(path);
  const imports = facts.of("import").filter(({ target }) => target !== undefined && isModule(target));
  const files = [...new Set(imports.map(({ file }) => file))];
  const isFolder = (path: string): boolean => snapshot.isFolder(path);
  const graphOf = (top: string): ModuleGraph | undefined => {
    const inside = files.filter((file) => isInside(file, top));
    const root = busiestFolder(inside, top);
    return smallGraph(root, edgesUnder(root, imports, isFolder));
  };
  // A workspace of two packages makes no graph, and its main package may.
  return graphOf(folder) ?? (main && folderOf(main.file) !== folder ? graphOf(folderOf(main.file)) : undefined);
}

function smallGraph(root: string, edges: readonly Edge[]): ModuleGraph | undefined {
  const ends = edges.flatMap(({ from, to }) => [from, to]);
  const byDegree = [...groupBy(ends, String)].sort(([a, x], [b, y]) => y.length - x.length || (a < b ? -1 : 1));
  const shown = new Set(byDegree.slice(0, MAX_MODULES).map(([module]) => module));
  const between = edges.filter(({ from, to }) => shown.has(from) && shown.has(to));
  const sorted = between.sort((a, b) => (`${a.from}\n${a.to}` < `${b.from}\n${b.to}` ? -1 : 1));
  const modules = [...new Set(sorted.flatMap(({ from, to }) => [from, to]))].sort();
  if (modules.length < MIN_MODULES) return undefined;
  return { root, modules, edges: withoutShortcuts(sorted), partial: byDegree.length > modules.length };
}

/** Whether a file's module comment speaks for the module at this path. */
export function speaksFor(file: string, module: string): boolean {
  if (file === module || file === `${module}.rs`) return true;
  return folderOf(file) === module && /(\.go|(^|\/)(__init__\.py|mod\.rs|index\.\w+|package-info\.java))$/.test(file);
}

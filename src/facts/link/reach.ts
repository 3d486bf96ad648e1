import { isExample, isTest } from "../../repo/paths.ts";
import type { Modules } from "./modules.ts";

const MAINTENANCE =
  /^(scripts?|tools?|build|ci|docs?|dev|contrib|misc|utils?|\.\w+)\/|(^|\/)(hack|testing|xtask|bench\w*|fuzz)\//;

/** Whether a path belongs to the project's tests, examples or upkeep, and so to nothing that it installs. */
export function isAuxiliary(path: string): boolean {
  return isTest(path) || isExample(path) || MAINTENANCE.test(path);
}

/** The files that running `entry` loads, each with the number of imports that lead to it. */
export function filesReached(modules: Modules, entry: string): Map<string, number> {
  const distances = new Map<string, number>();
  const folders = new Set<string>();
  const add = (target: string, distance: number): void => {
    const folder = modules.drafts.has(target) ? undefined : target;
    if (folder !== undefined && folders.size === folders.add(folder).size) return;
    const files = folder === undefined ? [target] : modules.packageFiles(folder).filter((file) => !isTest(file));
    for (const file of files) if (!distances.has(file)) distances.set(file, distance);
  };
  add(entry, 0);
  const library = modules.rulesOf(entry).loadedWith?.(entry, modules.targets);
  // The rest of its own package is as near as the entry itself.
  if (library !== undefined) add(library, modules.drafts.has(library) ? 1 : 0);
  for (const [file, distance] of distances) {
    for (const { target } of modules.importsOf(file)) if (target !== undefined) add(target, distance + 1);
  }
  return distances;
}

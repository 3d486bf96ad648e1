import { existsSync, realpathSync, statSync } from "node:fs";
import { dirname, isAbsolute, join, relative, resolve, sep } from "node:path";
import { UserError } from "../base/errors.ts";
import { isInside } from "../repo/paths.ts";
import type { Snapshot } from "../repo/snapshot.ts";

function existing(target: string): string {
  if (existsSync(target)) return realpathSync(target);
  throw new UserError(`${target} does not exist.`, "Name a file or folder, relative to the current folder.");
}

function leadsOut(path: string): boolean {
  return path.split(sep)[0] === ".." || isAbsolute(path);
}

/** The current folder, unless the target may belong to another repository. A symlink never leads to one. */
export function folderToOpen(target: string): string {
  const path = existing(target);
  const isElsewhere = leadsOut(relative(".", path)) || existsSync(join(path, ".git"));
  if (!isElsewhere || path !== resolve(target)) return ".";
  return statSync(path).isDirectory() ? path : dirname(path);
}

/** A path as the user typed it, as a path in the repository, with the project's files that it holds. */
export function locate(snapshot: Snapshot, target: string): { path: string; files: string[] } {
  const fromRoot = relative(snapshot.root, existing(target));
  if (leadsOut(fromRoot)) {
    throw new UserError(`${target} is outside ${snapshot.root}.`, "Run docvouch in the repository that holds it.");
  }
  const path = fromRoot.replaceAll(sep, "/");
  const files = snapshot.files.filter((file) => file === path || isInside(file, path));
  if (files.length > 0 || path === "") return { path, files };
  throw new UserError(
    `${target} has none of the project's own files: it is empty, ignored, vendored or generated.`,
    "Name another path, or take it out of .gitignore and the `ignore` setting.",
  );
}

import type { Syntax } from "../../facts/syntax/tree.ts";
import type { ImportedName } from "../../languages/examples.ts";
import { folderOf, isTest, resolveInside } from "../../repo/paths.ts";
import type { Snapshot } from "../../repo/snapshot.ts";
import type { Library } from "./example-library.ts";

// What an example takes from outside the library, and whether a reader has it.

const PATH = /(?<=["'])[\w.-]{1,60}(?:\/[\w.-]{1,60}){1,8}(?=["'])/g;

/** Whether it reads a file that the project keeps for its tests, which an install does not bring. */
export function namesTestData(snapshot: Snapshot, file: string, text: string): boolean {
  return (text.match(PATH) ?? []).some((written) =>
    [folderOf(file), ""].some((folder) => {
      const path = resolveInside(folder, written);
      return !!path && isTest(path) && snapshot.has(path);
    }),
  );
}

function isFrom(module: string, dependency: string): boolean {
  const [written, name] = [module, dependency].map((each) => each.toLowerCase().replaceAll("-", "_"));
  return ["/", "."].some((mark) => `${written}${mark}`.startsWith(`${name}${mark}`));
}

/** Whether it is of a package that the library's users must have themselves, as a plugin's have its host. */
export function isOfPeer({ profile }: Library, { from }: ImportedName): boolean {
  return profile.facts.of("dependency").some(({ name, scope }) => scope === "peer" && isFrom(from, name));
}

/** Whether a block imports a package that the project neither is nor declares, and so shows something else. */
export function importsStranger({ name, profile, rules }: Library, root: Syntax): boolean {
  const known = [name, ...profile.checkout.all.of("dependency").map((dependency) => dependency.name)];
  return (rules.importsIn?.(root) ?? []).some(
    ({ from, standard }) => !standard && !known.some((each) => isFrom(from, each)),
  );
}

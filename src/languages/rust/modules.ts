import type { ModuleRules } from "../../facts/link/rules.ts";
import { foldersAbove, type Targets } from "../../facts/link/targets.ts";
import { folderOf } from "../../repo/paths.ts";

function target(from: string, specifier: string, targets: Targets): string | undefined {
  const moduleIn = (folder: string, ...roots: string[]): string | undefined =>
    targets.firstFile(`${folder}.rs`, ...["mod", ...roots].map((name) => `${folder}/${name}.rs`));
  const folderFor = (file: string): string => file.replace(/(^|\/)(mod|lib|main)\.rs$|\.rs$/, "");
  const roots = from.endsWith("main.rs") ? ["main", "lib"] : ["lib", "main"];
  let file: string | undefined = from;
  for (const [index, segment] of specifier.split("::").entries()) {
    if (file === undefined || segment === "self") continue;
    const folder = folderFor(file);
    if (segment === "super") file = moduleIn(folderOf(folder), ...roots);
    else if (segment === "crate")
      file = [...foldersAbove(from)]
        .map((above) => targets.firstFile(...roots.map((root) => `${above}/${root}.rs`)))
        .find(Boolean);
    else
      file =
        moduleIn(`${folder}/${segment}`) ?? (index === 0 ? targets.named(segment, "cargo")?.entries[0] : undefined);
  }
  return file;
}

export const modules: ModuleRules = {
  target,
  submodule: (specifier, name) => `${specifier}::${name}`,
  pathSeparator: "::",
  // A program may call into its crate's library by path.
  loadedWith: (file, targets) => targets.packageOf(file, "cargo")?.entries[0],
  scattersMethods: true,
};

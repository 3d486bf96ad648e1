import { posix } from "node:path";
import { uniqueBy } from "../../base/collections.ts";
import { folderOf } from "../../repo/paths.ts";
import type { PackageFact, ProgramFact } from "../types.ts";
import { isOpenPackage } from "./exported.ts";
import type { Modules } from "./modules.ts";
import { isAuxiliary } from "./reach.ts";

/** The files of the module's root package, where it is a library. */
export function withGoEntries(fact: PackageFact, modules: Modules): PackageFact {
  if (fact.ecosystem !== "go") return fact;
  const entries = modules.packageFiles(folderOf(fact.file)).filter((file) => {
    const draft = modules.drafts.get(file);
    return draft && isOpenPackage(file, draft) && draft.symbols.some((symbol) => symbol.public);
  });
  return { ...fact, entries };
}

/** `go install` names a program after its folder, or at the module's root after the module. */
export function goPrograms(modules: Modules): ProgramFact[] {
  const programs = [...modules.drafts].flatMap(([file, { main }]): ProgramFact[] => {
    const module = main ? modules.targets.packageOf(file, "go") : undefined;
    if (
      !main ||
      !module?.name ||
      isAuxiliary(file) ||
      /(^|\/)(internal|_\w+|gen|generate|gen-[\w-]+|docs?gen|gendocs?)\//.test(file)
    )
      return [];
    const path = folderOf(file) === folderOf(module.file) ? module.name.replace(/\/v\d+$/, "") : folderOf(file);
    return [{ kind: "program", file, line: main, name: posix.basename(path), entry: file }];
  });
  // Build tags may give one program a `main` for each platform.
  return uniqueBy(programs, ({ file }) => folderOf(file));
}

import { posix } from "node:path";
import { uniqueBy } from "../../base/collections.ts";
import type { FileDraft } from "../../facts/drafts.ts";
import type { Modules } from "../../facts/link/modules.ts";
import { isAuxiliary } from "../../facts/link/reach.ts";
import type { ModuleRules } from "../../facts/link/rules.ts";
import { foldersAbove, type Targets } from "../../facts/link/targets.ts";
import type { PackageFact, ProgramFact } from "../../facts/types.ts";
import { folderOf, isExample, isTest, resolveInside } from "../../repo/paths.ts";

function target(_from: string, specifier: string, targets: Targets): string | undefined {
  for (const prefix of foldersAbove(`${specifier}/.`)) {
    const module = targets.named(prefix, "go");
    const folder = module && resolveInside(folderOf(module.file), `.${specifier.slice(prefix.length)}`);
    if (folder !== undefined) return targets.snapshot.isFolder(folder) ? folder : undefined;
  }
  return undefined;
}

function isOpen(file: string, draft: FileDraft, { targets }: Modules): boolean {
  const closed = !draft.package || draft.package === "main" || /(^|\/)(internal|cmd)\//.test(file);
  return !closed && !isTest(file) && !isExample(file) && !!targets.packageOf(file, "go");
}

/** The files of the module's root package, where it is a library. */
function entries(fact: PackageFact, modules: Modules): string[] {
  return modules.packageFiles(folderOf(fact.file)).filter((file) => {
    const draft = modules.drafts.get(file);
    return draft && isOpen(file, draft, modules) && draft.symbols.some((symbol) => symbol.public);
  });
}

/** `go install` names a program after its folder, or at the module's root after the module. */
function programsOf(modules: Modules): ProgramFact[] {
  const programs = [...modules.drafts].flatMap(([file, { main, package: name }]): ProgramFact[] => {
    const module = name === "main" ? modules.targets.packageOf(file, "go") : undefined;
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

export const modules: ModuleRules = { target, loadedWith: folderOf, isOpen, entries, programs: programsOf };

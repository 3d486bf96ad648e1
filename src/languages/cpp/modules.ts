import type { Modules } from "../../facts/link/modules.ts";
import { isAuxiliary } from "../../facts/link/reach.ts";
import type { ModuleRules } from "../../facts/link/rules.ts";
import type { ProgramFact } from "../../facts/types.ts";

/** A Makefile may call its output anything, so a program has a name only where its usage gives one. */
function programs(modules: Modules): ProgramFact[] {
  return [...modules.drafts].flatMap(([file, { main, cli }]): ProgramFact[] => {
    const name = cli?.commands[0]?.name;
    const isOwn =
      main && modules.languageOf(file)?.id === "cpp" && !isAuxiliary(file) && !modules.targets.packageOf(file, "cmake");
    return isOwn && typeof name === "string" ? [{ kind: "program", file, line: main, name, entry: file }] : [];
  });
}

export const modules: ModuleRules = {
  // An amalgamated header repeats all the others.
  isOpen: (file) =>
    /\.h\w*$/.test(file) && !/(^|[/_-])(detail|internal|private|impl|single[-_]include|amalgamat\w+)[/._]/.test(file),
  programs,
};

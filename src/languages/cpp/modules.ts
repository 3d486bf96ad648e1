import { memoized } from "../../base/collections.ts";
import type { Modules } from "../../facts/link/modules.ts";
import { isAuxiliary } from "../../facts/link/reach.ts";
import type { ModuleRules } from "../../facts/link/rules.ts";
import type { ProgramFact } from "../../facts/types.ts";
import { folderOf, resolveInside } from "../../repo/paths.ts";

/** A Makefile may call its output anything, so a program has a name only where its usage gives one. */
function programs(modules: Modules): ProgramFact[] {
  return [...modules.drafts].flatMap(([file, { main, cli }]): ProgramFact[] => {
    const name = cli?.commands[0]?.name;
    const isOwn =
      main && modules.languageOf(file)?.id === "cpp" && !isAuxiliary(file) && !modules.targets.packageOf(file, "cmake");
    return isOwn && typeof name === "string" ? [{ kind: "program", file, line: main, name, entry: file }] : [];
  });
}

/** An amalgamated header repeats all the others. */
function isPublicHeader(file: string): boolean {
  return (
    /\.h\w*$/.test(file) && !/(^|[/_-])(detail|internal|private|impl|single[-_]include|amalgamat\w+)[/._]/.test(file)
  );
}

const fronts = new WeakMap<Modules, Map<string, string>>();

/** Where the public headers only gather others, those are the library. This gives the public one for each. */
function findGathered(modules: Modules): Map<string, string> {
  const isOwn = (file: string): boolean => !isAuxiliary(file) && !modules.languageOf(file)?.vendored?.test(file);
  const own = [...modules.drafts].filter(
    ([file]) => /(^|\/)include\//.test(file) && isPublicHeader(file) && isOwn(file),
  );
  const onlyGather = own.every(([, { symbols }]) => symbols.length === 0);
  const headers = new Map(onlyGather ? own.map(([file]) => [file, file]) : []);
  for (const [file, front] of headers)
    for (const { target } of modules.importsOf(file)) if (target && !headers.has(target)) headers.set(target, front);
  // A header with only macros may gather nothing.
  return headers.size > own.length ? headers : new Map();
}

function gathered(modules: Modules): Map<string, string> {
  return memoized(fronts, modules, () => findGathered(modules));
}

export const modules: ModuleRules = {
  target(from, specifier, targets) {
    const path = resolveInside(folderOf(from), specifier);
    return path && targets.snapshot.has(path) ? path : undefined;
  },
  isOpen: (file, _draft, modules) => isPublicHeader(file) && gathered(modules).size === 0,
  offeredThrough: (file, modules) => gathered(modules).get(file),
  programs,
};

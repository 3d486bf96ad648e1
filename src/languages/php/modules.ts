import { memoized } from "../../base/collections.ts";
import type { FileDraft } from "../../facts/drafts.ts";
import type { Modules } from "../../facts/link/modules.ts";
import type { ModuleRules } from "../../facts/link/rules.ts";
import type { Targets } from "../../facts/link/targets.ts";
import { folderOf } from "../../repo/paths.ts";

const SOURCES = /^(src|lib|library|app|classes|includes?|functions|helpers|packages)$/i;

const known = new WeakMap<Targets, Set<string>>();

function hasSources(targets: Targets, home: string): boolean {
  const homes = (): Set<string> =>
    new Set(targets.snapshot.files.flatMap((file) => /^(.*?)(?:^|\/)src\/.*\.php$/.exec(file)?.[1] ?? []));
  return memoized(known, targets, homes).has(home);
}

/** Beside a package's `src`, other folders hold its maintainers' tools and checks, which Composer does not load. */
function isOpen(file: string, _draft: FileDraft, { targets }: Modules): boolean {
  const home = folderOf(targets.packageOf(file, "composer")?.file ?? "");
  const [top = "", below] = file.slice(home ? home.length + 1 : 0).split("/");
  const isAside = !!below && !SOURCES.test(top) && hasSources(targets, home);
  return !isAside && !/(^|\/)(Internal|config|database|bin)\//.test(file);
}

export const modules: ModuleRules = { isOpen };

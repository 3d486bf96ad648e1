import type { FileDraft } from "../../facts/drafts.ts";
import type { Modules } from "../../facts/link/modules.ts";
import type { ModuleRules } from "../../facts/link/rules.ts";
import { isInside } from "../../repo/paths.ts";

/** Users reach only what Composer loads, where the package says what that is. */
function isOpen(file: string, _draft: FileDraft, { targets }: Modules): boolean {
  const loaded = targets.packageOf(file, "composer")?.loaded ?? [];
  const isLoaded = loaded.length === 0 || loaded.some((path) => path === file || isInside(file, path));
  return isLoaded && !/(^|\/)(Internal|config|database|bin)\//.test(file);
}

export const modules: ModuleRules = { isOpen };

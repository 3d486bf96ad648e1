import type { Profile } from "./profile.ts";

/** A service answers HTTP. An application is any other thing that is run from a clone, such as a bot. */
export type ProjectKind =
  "library" | "cli" | "service" | "application" | "action" | "scaffolder" | "scripts" | "monorepo";

export function kindOf({ main, members, programs, facts }: Omit<Profile, "kind">): ProjectKind {
  if (main?.ecosystem === "action") return "action";
  if (members.length > 1) return "monorepo";
  if (/(^|\/)create-/.test(main?.name ?? "") && programs.length > 0) return "scaffolder";
  if (programs.length > 0) return "cli";
  if (facts.all.some(({ kind }) => kind === "route")) return "service";
  return main?.name ? "library" : "scripts";
}

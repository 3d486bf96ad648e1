import type { Modules } from "../link/modules.ts";
import type { RouteFact } from "../types.ts";

/** The routes whose whole path can be worked out. */
export function linkRoutes(modules: Modules): RouteFact[] {
  return [...modules.drafts].flatMap(([file, { routes = [] }]) =>
    routes.flatMap((draft): RouteFact[] => {
      const path = modules.evaluator(file).text(draft.path);
      return path ? [{ kind: "route", file, ...draft, path }] : [];
    }),
  );
}

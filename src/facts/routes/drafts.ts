import type { RouteFact } from "../types.ts";
import type { Value } from "../value.ts";

export type RouteDraft = Omit<RouteFact, "kind" | "file" | "path"> & { path: Value };

/** One file's share of the project's HTTP routes. */
export type RoutesDraft = RouteDraft[];

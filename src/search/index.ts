import type { Location } from "../base/plan.ts";
import type { Reporter } from "../base/reporter.ts";
import type { Facts } from "../facts/facts.ts";
import type { Snapshot } from "../repo/snapshot.ts";

export interface Hit extends Location {
  text: string;
}

export interface SearchOptions {
  limit: number;
  /** Limits the files that hits come from. */
  only?: (path: string) => boolean;
}

export interface SearchIndex {
  /** The relevant chunks, best first. Irrelevant ones are dropped, so there may be none. */
  search(query: string, options: SearchOptions): Promise<Hit[]>;
}

export interface IndexSource {
  snapshot: Snapshot;
  facts: Facts;
  cacheFolder?: string;
  reporter: Reporter;
}

export async function buildIndex(_source: IndexSource): Promise<SearchIndex> {
  return { search: async () => [] };
}

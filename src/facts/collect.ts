import type { Snapshot } from "../repo/snapshot.ts";
import { Facts } from "./facts.ts";

export interface CollectOptions {
  /** Where each file's facts are kept, by content hash. */
  cacheFolder?: string;
  /** Limits the source files that are parsed. Manifests are always read. */
  only?: (path: string) => boolean;
}

export async function collectFacts(_snapshot: Snapshot, _options: CollectOptions = {}): Promise<Facts> {
  return new Facts([]);
}

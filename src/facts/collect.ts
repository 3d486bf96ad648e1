import type { Snapshot } from "../repo/snapshot.ts";
import { Facts } from "./facts.ts";
import { readManifests } from "./manifests/index.ts";

export interface CollectOptions {
  /** Where each file's facts are kept, by content hash. */
  cacheFolder?: string;
  /** Limits the source files that are parsed. Manifests are always read. */
  only?: (path: string) => boolean;
}

export async function collectFacts(snapshot: Snapshot, _options: CollectOptions = {}): Promise<Facts> {
  const { facts, skips } = await readManifests(snapshot);
  return new Facts(facts, skips);
}

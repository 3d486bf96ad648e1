import { join } from "node:path";
import type { PassedOver } from "../base/coverage.ts";
import { shortHash } from "../base/hash.ts";
import { version } from "../base/package.ts";
import type { Skip } from "../base/plan.ts";
import type { Config } from "../config/schema.ts";
import { readCached, writeCached } from "../repo/cache.ts";
import type { Snapshot } from "../repo/snapshot.ts";
import { Present } from "./code/present.ts";
import type { Page } from "./docs/page.ts";
import { findStale } from "./find.ts";
import type { Statement } from "./inquiry.ts";
import { fingerprintOf, missingHistory, positionOf, readHistory } from "./past/history.ts";
import { sinceBase } from "./past/timeline.ts";

interface Subject {
  snapshot: Snapshot;
  pages: readonly Page[];
  config: Config;
  cacheFolder: string;
}

interface Result {
  found: Statement[];
  passedOver: PassedOver[];
  skips: Skip[];
  recentCommits?: number;
}

interface StoredResult extends Omit<Result, "found"> {
  key: string;
  found: (Omit<Statement, "page"> & { file: string })[];
}

export async function staleSince(base: Snapshot, { snapshot, pages, config, cacheFolder }: Subject): Promise<Result> {
  const timeline = await sinceBase(base.ignoring(config.ignore), snapshot);
  return { ...(await findStale(pages, new Present(snapshot, cacheFolder), timeline)), skips: [] };
}

/** What the history has made stale. A run on the same files as the last one is answered from the cache. */
export async function staleInHistory({ snapshot, pages, config, cacheFolder }: Subject): Promise<Result> {
  const position = await positionOf(snapshot, config);
  if (!position)
    return {
      found: [],
      passedOver: [],
      skips: [missingHistory("there is no git history to compare with. Commit the project first")],
    };
  const file = join(cacheFolder, "drift-result-5.json");
  const state = [position.head, await fingerprintOf(position, () => true), [...snapshot.entries.keys()]];
  const key = shortHash(JSON.stringify([version, config.docs, config.ignore, state]), 16);
  const stored = await readCached<StoredResult>(file);
  if (stored?.key === key) {
    const byFile = new Map(pages.map((page) => [page.file, page]));
    return {
      ...stored,
      found: stored.found.map((one) => ({ ...one, page: byFile.get(one.file) as Page })),
      skips: stored.skips,
    };
  }

  const { timeline, skips, remember, recentCommits } = await readHistory(position, cacheFolder);
  const { found: stale, passedOver } = await findStale(pages, new Present(snapshot, cacheFolder), timeline);
  const found = stale.map((one) => ({ ...one, commit: one.step.commit }));
  await remember(found.flatMap(({ step, later = [] }) => [step, ...later]));
  // A shallow clone may be deepened without any change to its files.
  if (!position.isShallow) {
    const plain = found.map(({ page, step: _step, later: _later, ...rest }) => ({ ...rest, file: page.file }));
    await writeCached(file, { key, found: plain, passedOver, skips, recentCommits });
  }
  return { found, passedOver, skips, recentCommits };
}

import { lazy } from "../base/collections.ts";
import { loadConfig } from "../config/load.ts";
import type { Config } from "../config/schema.ts";
import { collectFacts } from "../facts/collect.ts";
import type { Facts } from "../facts/facts.ts";
import { Docs } from "../markdown/docs.ts";
import type { Snapshot } from "../repo/snapshot.ts";
import type { SearchIndex } from "../search/index.ts";
import type { JobContext } from "./context.ts";

/** A snapshot with what jobs derive from it. Facts and the index are built on first use. */
export interface Project {
  snapshot: Snapshot;
  config: Config;
  docs: Docs;
  facts(): Promise<Facts>;
  index(): Promise<SearchIndex>;
}

/** `settings` stands in for the snapshot's own config, as the base branch's does for a pull request. */
export async function openProject(whole: Snapshot, context: JobContext, settings?: Config): Promise<Project> {
  const config = settings ?? (await loadConfig(whole));
  const snapshot = whole.ignoring(config.ignore);
  const facts = lazy(() => collectFacts(snapshot, { cacheFolder: context.cacheFolder }));
  const index = lazy(async () =>
    (await import("../search/index.ts")).buildIndex({ ...context, snapshot, facts: await facts() }),
  );
  return { snapshot, config, docs: new Docs(snapshot, config), facts, index };
}

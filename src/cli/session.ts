import type { JobContext } from "../jobs/context.ts";
import { type ModelSettings, openWriter } from "../model/open-writer.ts";
import { repositoryCache } from "../repo/cache.ts";
import { installStack } from "../repo/model-stack.ts";
import { openWorkTree } from "../repo/open.ts";
import type { Snapshot } from "../repo/snapshot.ts";
import { terminalReporter } from "./terminal.ts";

/** Runs a job on the work tree that holds `folder`, and unloads the model however it ends. */
export async function withWorkTree<Result>(
  folder: string,
  settings: ModelSettings,
  job: (snapshot: Snapshot, context: JobContext) => Promise<Result>,
): Promise<Result> {
  const snapshot = await openWorkTree(folder);
  const reporter = terminalReporter();
  const install = (): Promise<void> => installStack(reporter);
  const writer = openWriter({ ...settings, installStack: install }, reporter);
  try {
    return await job(snapshot, {
      reporter,
      writer,
      cacheFolder: repositoryCache(snapshot.root),
      installStack: install,
    });
  } finally {
    await writer.close();
  }
}

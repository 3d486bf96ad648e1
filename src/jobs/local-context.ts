import type { Reporter } from "../base/reporter.ts";
import { type ModelSettings, openWriter } from "../model/open-writer.ts";
import { repositoryCache } from "../repo/cache.ts";
import { installStack } from "../repo/model-stack.ts";
import type { JobContext } from "./context.ts";

/** The context of jobs on a work tree. The model loads on first use, and the caller closes the writer. */
export function localContext(root: string, settings: ModelSettings, reporter: Reporter): JobContext {
  const install = (): Promise<void> => installStack(reporter);
  const writer = openWriter({ ...settings, installStack: install }, reporter);
  return { reporter, writer, cacheFolder: repositoryCache(root), installStack: install };
}

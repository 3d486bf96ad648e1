import type { Reporter } from "../base/reporter.ts";
import { noWriter, type Writer } from "../model/writer.ts";
import { repositoryCache } from "../repo/cache.ts";

/** What a door (the CLI, the Action, the App) lends to a job. */
export interface JobContext {
  reporter: Reporter;
  writer: Writer;
  /** This repository's own folder for facts and the index. */
  cacheFolder: string;
  /** Awaited before a package that runs models is first imported. */
  installStack?: () => Promise<void>;
}

/** For a job on a work tree that writes no prose and searches nothing. */
export function contextWithoutModel(root: string, reporter: Reporter): JobContext {
  return { reporter, writer: noWriter, cacheFolder: repositoryCache(root) };
}

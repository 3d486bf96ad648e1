import type { Reporter } from "../base/reporter.ts";
import type { Writer } from "../model/writer.ts";

/** What a door (the CLI, the Action, the App) lends to a job. */
export interface JobContext {
  reporter: Reporter;
  writer: Writer;
  /** This repository's own folder for facts and the index. */
  cacheFolder: string;
  /** Awaited before a package that runs models is first imported. */
  installStack?: () => Promise<void>;
}

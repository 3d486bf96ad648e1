import type { Reporter } from "../base/reporter.ts";
import type { Writer } from "../model/writer.ts";

/** What a door (the CLI, the Action, the App) lends to a job. */
export interface JobContext {
  reporter: Reporter;
  writer: Writer;
  /** This repository's own folder for facts and the index. */
  cacheFolder: string;
  /** Awaited before an optional package is first imported, for a door that installs those only when needed. */
  installStack?: () => Promise<void>;
}

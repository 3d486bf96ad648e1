import type { Reporter } from "../base/reporter.ts";
import type { Writer } from "../model/writer.ts";

/** What a door (the CLI, the Action, the App) lends to a job. */
export interface JobContext {
  reporter: Reporter;
  writer: Writer;
  /** This repository's own folder for facts and the index. */
  cacheFolder: string;
}

/** The release line that a branch belongs to, so that its docs install that line and not the newest. */
export interface ReleaseLine {
  branch: string;
  /** The leading version numbers, such as `1.2` or `2`, where the branch's name has them. */
  series?: string;
}

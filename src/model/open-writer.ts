import type { Reporter } from "../base/reporter.ts";
import { ModelWriter } from "./model-writer.ts";
import { adapterPath, identityOf, type ModelSettings, modelSource, timeoutSeconds } from "./settings.ts";
import { noWriter, type Writer } from "./writer.ts";

export type { ModelSettings };

/** Loads nothing until the writer is first asked for something. */
export function openWriter(settings: ModelSettings, reporter: Reporter): Writer {
  const { kind } = modelSource(settings);
  if (kind === "none") return noWriter;
  return new ModelWriter({
    reporter,
    identity: identityOf(settings),
    // An adapter is something that the user named, so its failure is an error.
    optional: kind === "auto" && !adapterPath(settings),
    timeoutSeconds: timeoutSeconds(),
    load: async (usage, signal) => (await import("./load.ts")).loadEngine(settings, { usage, reporter, signal }),
  });
}

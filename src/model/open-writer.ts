import type { Reporter } from "../base/reporter.ts";
import { ModelWriter } from "./model-writer.ts";
import {
  adapterPath,
  budgetSeconds,
  identityOf,
  type ModelSettings,
  modelSource,
  timeoutSeconds,
  wantsVerifier,
} from "./settings.ts";
import { noWriter, type Writer } from "./writer.ts";

export type { ModelSettings };

/** Loads nothing until the writer is first asked for something. */
export function openWriter(settings: ModelSettings, reporter: Reporter): Writer {
  const { kind } = modelSource(settings);
  if (kind === "none") return noWriter;
  const verifies = wantsVerifier();
  return new ModelWriter({
    reporter,
    identity: identityOf(settings),
    // An adapter is something that the user named, so its failure is an error.
    optional: kind === "auto" && !adapterPath(settings),
    timeoutSeconds: timeoutSeconds(),
    budgetSeconds: budgetSeconds(),
    loadVerifier: async (signal) =>
      verifies ? (await import("./verifier/open.ts")).openVerifier(settings, { reporter, signal }) : undefined,
    load: async (usage, signal) => (await import("./load.ts")).loadEngine(settings, { usage, reporter, signal }),
  });
}

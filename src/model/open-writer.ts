import { UserError } from "../base/errors.ts";
import type { Reporter } from "../base/reporter.ts";
import { openLocalEngine } from "./local/engine.ts";
import { openStack } from "./local/stack.ts";
import { ModelWriter } from "./model-writer.ts";
import { adapterPath, type ModelSettings, modelSource, numberSetting } from "./settings.ts";
import { noWriter, type Writer } from "./writer.ts";

export type { ModelSettings };

export function openWriter(settings: ModelSettings, reporter: Reporter): Writer {
  const source = modelSource(settings);
  if (source.kind === "none") return noWriter;
  return new ModelWriter({
    reporter,
    optional: source.kind === "auto",
    timeoutSeconds: numberSetting("DOCVOUCH_TIMEOUT") ?? 300,
    async load(usage) {
      if (source.kind !== "file") throw new UserError("Only a model on disk can be loaded.", "Give a .gguf path.");
      return openLocalEngine(await openStack(), { path: source.path, adapter: adapterPath(settings), usage, reporter });
    },
  });
}

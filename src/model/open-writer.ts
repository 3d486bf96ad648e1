import type { Reporter } from "../base/reporter.ts";
import { noWriter, type Writer } from "./writer.ts";

/** The operator's settings. A repository's files never choose them. */
export interface ModelSettings {
  /** `auto`, `none`, a `.gguf` path, an `hf:` URI or a server's URL. `DOCVOUCH_MODEL`, then `auto`, unless set. */
  model?: string;
  /** A GGUF LoRA adapter. `DOCVOUCH_ADAPTER` unless set. */
  adapter?: string;
}

export function openWriter(_settings: ModelSettings, _reporter: Reporter): Writer {
  return noWriter;
}

import { UserError } from "../base/errors.ts";

/** The operator's settings. A repository's files never choose them. */
export interface ModelSettings {
  /** `auto`, `none`, a `.gguf` path, an `hf:` URI or a server's URL. `DOCVOUCH_MODEL`, then `auto`, unless set. */
  model?: string;
  /** A GGUF LoRA adapter. `DOCVOUCH_ADAPTER` unless set. */
  adapter?: string;
}

export type ModelSource =
  | { kind: "none" }
  | { kind: "auto" }
  | { kind: "file"; path: string }
  | { kind: "hub"; uri: string }
  | { kind: "server"; url: string };

export function modelSource(settings: ModelSettings): ModelSource {
  const model = settings.model?.trim() || process.env.DOCVOUCH_MODEL?.trim() || "auto";
  const keyword = model.toLowerCase();
  if (keyword === "none" || keyword === "auto") return { kind: keyword };
  if (keyword.startsWith("hf:")) return { kind: "hub", uri: model };
  return /^https?:\/\//.test(keyword) ? { kind: "server", url: model } : { kind: "file", path: model };
}

export function adapterPath(settings: ModelSettings): string | undefined {
  return settings.adapter?.trim() || process.env.DOCVOUCH_ADAPTER?.trim() || undefined;
}

export function numberSetting(name: "DOCVOUCH_THREADS" | "DOCVOUCH_TIMEOUT"): number | undefined {
  const text = process.env[name]?.trim();
  if (!text) return undefined;
  const value = Number(text);
  if (value > 0 && Number.isFinite(value)) return value;
  throw new UserError(`${name} is "${text}", which is not a positive number.`, "Correct it, or unset it.");
}

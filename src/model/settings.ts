import { statSync } from "node:fs";
import { UserError } from "../base/errors.ts";
import { shortHash } from "../base/hash.ts";

/** The operator's settings. A repository's files never choose them. */
export interface ModelSettings {
  /** `auto`, `none`, a `.gguf` path, an `hf:` URI or a server's URL. `DOCVOUCH_MODEL`, then `auto`, unless set. */
  model?: string;
  /** A GGUF LoRA adapter. `DOCVOUCH_ADAPTER` unless set. */
  adapter?: string;
  /** For an install that leaves node-llama-cpp out until it is needed: awaited just before a model is loaded. */
  installStack?: () => Promise<void>;
}

export interface ModelSource {
  kind: "none" | "auto" | "file" | "hub" | "server";
  model: string;
}

const DEFAULT_TIMEOUT_SECONDS = 300;
const DEFAULT_BUDGET_SECONDS = 600;
const LONGEST_TIMER_MS = 2 ** 31 - 1;

export function modelSource(settings: ModelSettings): ModelSource {
  const model = settings.model?.trim() || process.env.DOCVOUCH_MODEL?.trim() || "auto";
  const keyword = model.toLowerCase();
  if (keyword === "none" || keyword === "auto") return { kind: keyword, model: keyword };
  if (keyword.startsWith("hf:")) return { kind: "hub", model };
  return { kind: /^https?:\/\//.test(keyword) ? "server" : "file", model };
}

export function adapterPath(settings: ModelSettings): string | undefined {
  return settings.adapter?.trim() || process.env.DOCVOUCH_ADAPTER?.trim() || undefined;
}

function versionOf(path: string | undefined): unknown {
  try {
    const { size, mtimeMs } = statSync(path ?? "");
    return [path, size, mtimeMs];
  } catch {
    return path;
  }
}

/** A hash, since a server's URL may hold a password. A file that is written anew counts as another model. */
export function identityOf(settings: ModelSettings): string {
  return shortHash(JSON.stringify([modelSource(settings).model, adapterPath(settings)].map(versionOf)), 16);
}

function numberSetting(name: `DOCVOUCH_${"THREADS" | "TIMEOUT" | "BUDGET"}`): number | undefined {
  const text = process.env[name]?.trim();
  if (!text) return undefined;
  const value = Number(text);
  if (value > 0 && Number.isFinite(value)) return value;
  throw new UserError(`${name} is "${text}", which is not a positive number.`, "Correct it, or unset it.");
}

export function threadsSetting(): number | undefined {
  return numberSetting("DOCVOUCH_THREADS");
}

export function timeoutSeconds(): number {
  return numberSetting("DOCVOUCH_TIMEOUT") ?? DEFAULT_TIMEOUT_SECONDS;
}

export function budgetSeconds(): number {
  return numberSetting("DOCVOUCH_BUDGET") ?? DEFAULT_BUDGET_SECONDS;
}

/** Whether drafts go to the entailment model. Without it, the word checks and the writing model judge them. */
export function wantsVerifier(): boolean {
  const text = process.env.DOCVOUCH_VERIFIER?.trim().toLowerCase() || "auto";
  if (text === "auto" || text === "none") return text === "auto";
  throw new UserError(`DOCVOUCH_VERIFIER is "${text}".`, "Set it to auto or none, or unset it.");
}

export function timeoutSignal(seconds: number): AbortSignal {
  return AbortSignal.timeout(Math.min(Math.ceil(seconds * 1000), LONGEST_TIMER_MS));
}

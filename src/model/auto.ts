import { UserError } from "../base/errors.ts";
import { offlineError, storedModel } from "../hub/store.ts";
import { type HubModel, parseHubUri } from "../hub/uri.ts";
import { isOffline } from "../repo/network.ts";

/** In bytes. Totals, not what is free just now, so that one machine always gets the same model. */
export interface Hardware {
  memory: number;
  /** 0 without a GPU. */
  gpuMemory: number;
}

const GIB = 2 ** 30;

/** The best first. Each needs room for its weights and its context, and a CPU needs few active parameters. */
const TIERS = [
  { uri: "hf:unsloth/Qwen3.5-9B-GGUF:Q4_K_M", needs: { memory: 0, gpuMemory: 10 * GIB } },
  { uri: "hf:unsloth/Qwen3.5-4B-GGUF:Q4_K_M", needs: { memory: 0, gpuMemory: 5 * GIB } },
  { uri: "hf:giladgd/gemma-4-E2B-it-GGUF:Q4_K_M", needs: { memory: 6 * GIB, gpuMemory: 0 } },
  { uri: "hf:unsloth/Qwen3.5-0.8B-GGUF:Q8_0", needs: { memory: 2.5 * GIB, gpuMemory: 0 } },
] as const;

async function firstStored(tiers: readonly { uri: string }[]): Promise<HubModel | undefined> {
  for (const model of tiers.map(({ uri }) => parseHubUri(uri))) if (await storedModel(model)) return model;
  return undefined;
}

/** Spares a run that cannot have a model from installing and starting llama.cpp to find that out. */
export async function assertAutoIsWithinReach(): Promise<void> {
  if (isOffline() && !(await firstStored(TIERS))) throw offlineError("A model");
}

/** The best model that fits. Offline, the best of those that have been downloaded. */
export async function chooseModel({ memory, gpuMemory }: Hardware): Promise<HubModel> {
  const fitting = TIERS.filter(({ needs }) => memory >= needs.memory && gpuMemory >= needs.gpuMemory);
  if (!fitting[0]) {
    throw new UserError(
      `${(memory / GIB).toFixed(1)} GiB of memory is too little for any model that auto knows.`,
      "Set DOCVOUCH_MODEL to the URL of an OpenAI-compatible server, or to none.",
    );
  }
  return (isOffline() && (await firstStored(fitting))) || parseHubUri(fitting[0].uri);
}

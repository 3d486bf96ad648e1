import { totalmem } from "node:os";
import { messageOf } from "../../base/errors.ts";
import { fetchModel, modelFolder } from "../../hub/store.ts";
import { importTransformers } from "../../hub/transformers.ts";
import { type HubModel, pinnedModel } from "../../hub/uri.ts";
import type { LoadOptions } from "../engine.ts";
import type { ModelSettings } from "../settings.ts";
import { type Entailment, loadEntailment } from "./entailment.ts";

export const VERIFIER: HubModel = pinnedModel(
  "MoritzLaurer/DeBERTa-v3-large-mnli-fever-anli-ling-wanli",
  "b3546ea6b0346eb6f8d5d68b13c7dc6d0376b3d7",
  [
    { name: "config.json", size: 1056, sha256: "7f9d420b616691c5b575bab8839719aefbddc656d8e1316519414b097ce43e3d" },
    {
      name: "tokenizer.json",
      size: 8648889,
      sha256: "7aa118770f066a74530d161c7d0b994d0629cc0ff3a0df213f184192773f960a",
    },
    {
      name: "tokenizer_config.json",
      size: 395,
      sha256: "556a192d83e3edb45a09a6207095dd9295c3b2279062e5cc430feac4cb7a0817",
    },
    {
      name: "model.safetensors",
      size: 870182606,
      sha256: "c03cd208bf920b4fbbb182a0535859a566e8acc3477d2b536bf87b769978524b",
    },
  ],
);

/** It takes about 2 GB, beside the writing model. */
const NEEDED_MEMORY = 6 * 2 ** 30;

/** The entailment model, downloaded once. Where it cannot be had, this says so and gives nothing. */
export async function openVerifier(
  { installStack }: ModelSettings,
  watch: Pick<LoadOptions, "reporter" | "signal">,
): Promise<Entailment | undefined> {
  try {
    if (Math.min(totalmem(), process.constrainedMemory() || Infinity) < NEEDED_MEMORY)
      throw new Error("It needs a machine with 6 GiB of memory.");
    await installStack?.();
    await importTransformers();
    await fetchModel(VERIFIER, watch);
    return await loadEntailment(modelFolder(VERIFIER));
  } catch (error) {
    watch.signal.throwIfAborted();
    watch.reporter.notice(
      `Without the verifier, only prose that keeps close to the code's own words is kept. ${messageOf(error)}`,
    );
    return undefined;
  }
}

import { readFile } from "node:fs/promises";
import { join } from "node:path";
import { tensorPlaces } from "../../hub/safetensors.ts";
import { importTransformers, localRun } from "../../hub/transformers.ts";
import { writeAtomically } from "../../repo/write.ts";
import { threadsSetting } from "../settings.ts";
import { type DebertaConfig, debertaGraph } from "./deberta.ts";

/** Probabilities. What they leave of 1 is that the premise says nothing on the matter. */
export interface Inference {
  entailed: number;
  contradicted: number;
}

/** A model of natural-language inference. */
export interface Entailment {
  infer(premise: string, hypothesis: string): Promise<Inference>;
}

const WEIGHTS = "model.safetensors";
const GRAPH = "graph";

/** Loads the DeBERTa-v3 classifier whose files are in `folder`. */
export async function loadEntailment(folder: string): Promise<Entailment> {
  const { AutoModelForSequenceClassification, AutoTokenizer, Tensor, softmax } = await importTransformers();
  const config: DebertaConfig & { label2id: Record<string, number> } = JSON.parse(
    await readFile(join(folder, "config.json"), "utf8"),
  );
  const graph = debertaGraph(config, { file: WEIGHTS, places: await tensorPlaces(join(folder, WEIGHTS)) });
  const path = join(folder, `${GRAPH}.onnx`);
  if (!(await readFile(path).catch(() => undefined))?.equals(graph)) await writeAtomically(path, Buffer.from(graph));

  const options = { ...localRun(threadsSetting()), dtype: "fp32", subfolder: "", model_file_name: GRAPH } as const;
  const tokenizer = await AutoTokenizer.from_pretrained(folder, options);
  const model = await AutoModelForSequenceClassification.from_pretrained(folder, options);
  return {
    async infer(premise, hypothesis) {
      // Only the premise is cut to fit, since part of a claim is another claim. Each ends in a separator.
      const [given, claimed] = [tokenizer.encode(premise), tokenizer.encode(hypothesis).slice(1)];
      const room = config.max_position_embeddings - claimed.length - 1;
      if (room < 1) return { entailed: 0, contradicted: 0 };
      const ids = [...given.slice(0, -1).slice(0, room), ...given.slice(-1), ...claimed];
      const input_ids = new Tensor("int64", BigInt64Array.from(ids, BigInt), [1, ids.length]);
      const odds = softmax([...(await model({ input_ids })).logits.data] as number[]);
      const share = (label: string): number => odds[config.label2id[label] ?? -1] ?? 0;
      return { entailed: share("entailment"), contradicted: share("contradiction") };
    },
  };
}

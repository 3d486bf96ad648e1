import type { FeatureExtractionPipeline } from "@huggingface/transformers";
import { memoized } from "../base/collections.ts";
import type { Reporter } from "../base/reporter.ts";
import { fetchModel, modelFolder } from "../hub/store.ts";
import { importTransformers, localRun } from "../hub/transformers.ts";
import { type HubModel, pinnedModel } from "../hub/uri.ts";

export const EMBEDDER: HubModel = pinnedModel("Xenova/all-MiniLM-L6-v2", "main", [
  { name: "config.json", size: 650, sha256: "7135149f7cffa1a573466c6e4d8423ed73b62fd2332c575bf738a0d033f70df7" },
  {
    name: "tokenizer_config.json",
    size: 366,
    sha256: "9261e7d79b44c8195c1cada2b453e55b00aeb81e907a6664974b4d7776172ab3",
  },
  { name: "tokenizer.json", size: 711_661, sha256: "da0e79933b9ed51798a3ae27893d3c5fa4a201126cef75586296df9b4d2c62a0" },
  {
    name: "onnx/model_quantized.onnx",
    size: 22_972_370,
    sha256: "afdb6f1a0e45b715d0bb9b11772f032c399babd23bfc31fed1c170afc848bdb1",
  },
]);

export const DIMENSIONS = 384;

const BATCH_CHARACTERS = 2000;

export interface Embedder {
  /** One unit vector for each text, in order. A text is cut at 512 tokens. */
  embed(texts: readonly string[], onProgress?: (done: number) => void): Promise<Float32Array[]>;
}

/** A batch is padded to its longest text, so texts of like length go together. Gives positions in `texts`. */
function batchesByLength(texts: readonly string[]): number[][] {
  const lengths = texts.map((text, position) => ({ position, length: text.length }));
  const batches: number[][] = [];
  for (const { position, length } of lengths.sort((a, b) => a.length - b.length)) {
    const batch = batches.at(-1);
    if (batch && (batch.length + 1) * length <= BATCH_CHARACTERS) batch.push(position);
    else batches.push([position]);
  }
  return batches;
}

export function embedderOf(extract: FeatureExtractionPipeline): Embedder {
  return {
    async embed(texts, onProgress) {
      const vectors = new Array<Float32Array>(texts.length);
      let done = 0;
      for (const batch of batchesByLength(texts)) {
        const inputs = batch.map((position) => texts[position] ?? "");
        const rows = (await extract(inputs, { pooling: "mean", normalize: true })).data as Float32Array;
        for (const [row, position] of batch.entries()) {
          vectors[position] = rows.slice(row * DIMENSIONS, (row + 1) * DIMENSIONS);
        }
        done += batch.length;
        onProgress?.(done);
      }
      return vectors;
    },
  };
}

export async function loadPipeline(reporter: Reporter): Promise<FeatureExtractionPipeline> {
  const { pipeline } = await importTransformers();
  await fetchModel(EMBEDDER, { reporter, signal: new AbortController().signal });
  return pipeline("feature-extraction", modelFolder(EMBEDDER), { ...localRun(), dtype: "q8" });
}

const loaded = new Map<string, Promise<Embedder>>();

/** Loads the embedder once for the process. Throws a `UserError` that says how to get what is missing. */
export function openEmbedder(reporter: Reporter): Promise<Embedder> {
  const folder = modelFolder(EMBEDDER);
  const embedder = memoized(loaded, folder, () => loadPipeline(reporter).then(embedderOf));
  // A server's next job may find the hub reachable again.
  embedder.catch(() => loaded.delete(folder));
  return embedder;
}

import { availableParallelism } from "node:os";
import type { FeatureExtractionPipeline } from "@huggingface/transformers";
import { memoized } from "../base/collections.ts";
import { messageOf, UserError } from "../base/errors.ts";
import type { Reporter } from "../base/reporter.ts";
import { HOW_TO_INSTALL, importFromStack } from "../repo/model-stack.ts";
import { embedderFolder, fetchEmbedderFiles } from "./embedder-files.ts";

export const DIMENSIONS = 384;

const BATCH_CHARACTERS = 2000;
const MAX_THREADS = 8;

export interface Embedder {
  /** One unit vector for each text, in order. A text is cut at 512 tokens. */
  embed(texts: readonly string[], onProgress?: (done: number) => void): Promise<Float32Array[]>;
}

export async function importTransformers(): Promise<typeof import("@huggingface/transformers")> {
  try {
    return await importFromStack("@huggingface/transformers");
  } catch (error) {
    throw new UserError(
      `The package @huggingface/transformers did not load (${messageOf(error).split("\n")[0]}).`,
      `${HOW_TO_INSTALL}.`,
    );
  }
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
  await fetchEmbedderFiles(reporter);
  return pipeline("feature-extraction", embedderFolder(), {
    dtype: "q8",
    device: "cpu",
    local_files_only: true,
    session_options: {
      intraOpNumThreads: Math.min(availableParallelism(), MAX_THREADS),
      // Idle threads that spin would take cores from the language model.
      extra: { session: { intra_op: { allow_spinning: "0" } } },
    },
  });
}

const loaded = new Map<string, Promise<Embedder>>();

/** Loads the embedder once for the process. Throws a `UserError` that says how to get what is missing. */
export function openEmbedder(reporter: Reporter): Promise<Embedder> {
  const folder = embedderFolder();
  const embedder = memoized(loaded, folder, () => loadPipeline(reporter).then(embedderOf));
  // A server's next job may find the hub reachable again.
  embedder.catch(() => loaded.delete(folder));
  return embedder;
}

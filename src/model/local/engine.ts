import { basename } from "node:path";
import { messageOf, UserError } from "../../base/errors.ts";
import { plural } from "../../base/text.ts";
import type { Engine, LoadOptions } from "../engine.ts";
import { inspectGguf } from "./gguf.ts";
import { LocalLane } from "./lane.ts";
import { type Stack, threadCount } from "./stack.ts";
import { promptEncoder } from "./template.ts";

export interface LocalOptions extends LoadOptions {
  path: string;
  adapter?: string;
}

/** Holds the longest prompt that `proseMessages` builds. Less is taken where the memory or the model has less. */
const CONTEXT_TOKENS = 4096;
const GPU_LANES = 4;

async function load(stack: Stack, options: LocalOptions): Promise<Engine> {
  const { library, llama } = stack;
  const { path, adapter, usage, reporter } = options;
  const threads = threadCount(llama);
  reporter.step(`Loading ${basename(path)} on ${llama.gpu ? `the GPU (${llama.gpu})` : plural(threads, "CPU thread")}`);
  const model = await llama.loadModel({ modelPath: path });
  const count = options.lanes ?? (llama.gpu && model.gpuLayers > 0 ? GPU_LANES : 1);
  const context = await model
    .createContext({
      contextSize: { max: Math.min(options.contextTokens ?? CONTEXT_TOKENS, model.trainContextSize) },
      sequences: count,
      threads,
      // Without it, a sliding-window model cannot go back to the end of a shared prefix.
      swaFullCache: true,
      lora: adapter,
    })
    .catch(async (error: unknown) => {
      // A model that is garbage-collected undisposed makes `llama.dispose` wait forever.
      await model.dispose();
      throw error;
    });
  const encode = promptEncoder(library, model);
  const sequences = Array.from({ length: count }, () => context.getSequence());
  return {
    lanes: sequences.map((sequence) => new LocalLane({ stack, sequence, encode, usage })),
    forget: async () => void (await Promise.all(sequences.map((sequence) => sequence.clearHistory()))),
    close: () => model.dispose().finally(() => llama.dispose()),
  };
}

/** The engine owns `stack` from then on. */
export async function openLocalEngine(stack: Stack, options: LocalOptions): Promise<Engine> {
  const { path, adapter } = options;
  await inspectGguf(stack.library, path, "model");
  if (adapter) await inspectGguf(stack.library, adapter, "adapter");
  return load(stack, options).catch((cause: unknown) => {
    if (cause instanceof UserError) throw cause;
    const detail = [messageOf(cause), ...stack.errors].join("; ");
    const remedy =
      cause instanceof stack.library.InsufficientMemoryError
        ? "Choose a smaller model, or free some memory."
        : `Check that the file is whole${adapter ? ", and that the adapter was trained on this model" : ""}.`;
    const subject = adapter ? `${path} with the adapter ${adapter}` : path;
    throw new UserError(`Could not load the model ${subject}: ${detail}.`, remedy, { cause });
  });
}

import { availableParallelism } from "node:os";
import type { PretrainedModelOptions } from "@huggingface/transformers";
import { messageOf, UserError } from "../base/errors.ts";
import { HOW_TO_INSTALL, importFromStack } from "../repo/model-stack.ts";

const MAX_THREADS = 8;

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

/** Runs a model from files on disk, on the CPU. */
export function localRun(threads = Math.min(availableParallelism(), MAX_THREADS)): PretrainedModelOptions {
  return {
    device: "cpu",
    local_files_only: true,
    session_options: {
      intraOpNumThreads: threads,
      // Idle threads that spin would take cores from the language model.
      extra: { session: { intra_op: { allow_spinning: "0" } } },
    },
  };
}

import { execFile } from "node:child_process";
import { promisify } from "node:util";
import type { Stack } from "./stack.ts";

/** Why an NVIDIA card lies idle, with the remedy. Nothing if there is none, or if a GPU is in use. */
export async function idleGpu({ llama }: Pick<Stack, "llama">): Promise<string | undefined> {
  if (llama.gpu) return undefined;
  const query = promisify(execFile)("nvidia-smi", ["--query-gpu=name", "--format=csv,noheader"], { timeout: 10_000 });
  const card = await query.then(
    ({ stdout }) => stdout.trim().split("\n")[0],
    () => undefined,
  );
  if (!card) return undefined;
  return (
    `This machine has a GPU (${card}), but llama.cpp could not load CUDA, so the model runs on the CPU, and auto picks a smaller one. ` +
    "Install CUDA's runtime and cuBLAS, version 12 or 13, then run `docvouch doctor --install`."
  );
}

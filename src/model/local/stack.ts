import { readFileSync } from "node:fs";
import { availableParallelism, totalmem } from "node:os";
import type { Llama } from "node-llama-cpp";
import { errorCode, messageOf, UserError } from "../../base/errors.ts";
import { oneLine } from "../../base/text.ts";
import { HOW_TO_INSTALL, importFromStack } from "../../repo/model-stack.ts";
import type { Hardware } from "../auto.ts";
import { threadsSetting } from "../settings.ts";

export type LlamaLibrary = typeof import("node-llama-cpp");

export interface Stack {
  library: LlamaLibrary;
  llama: Llama;
  /** The last errors that llama.cpp logged, which say more than the exceptions do. */
  errors: string[];
}

const KEPT_ERRORS = 3;
/** It never compiles or downloads. Threads are limited for each context instead. */
export const LLAMA_OPTIONS = { build: "never", skipDownload: true, maxThreads: 0, progressLogs: false } as const;
export const USE_A_SERVER = "or set DOCVOUCH_MODEL to the URL of an OpenAI-compatible server.";

function usesMusl(): boolean {
  if (process.platform !== "linux") return false;
  try {
    return readFileSync("/proc/self/maps", "utf8").includes("/ld-musl-");
  } catch {
    return false;
  }
}

/** A container sees all of the host's cores, but more threads than its quota only wait for each other. */
function cpuQuota(): number {
  try {
    const [quota, period] = readFileSync("/sys/fs/cgroup/cpu.max", "utf8").split(" ").map(Number);
    return quota && period ? Math.ceil(quota / period) : Infinity;
  } catch {
    return Infinity;
  }
}

export function threadCount(llama: Llama): number {
  const wanted = threadsSetting() ?? Math.min(llama.cpuMathCores, availableParallelism(), cpuQuota());
  return Math.max(1, Math.floor(wanted));
}

async function importLibrary(): Promise<LlamaLibrary> {
  try {
    return await importFromStack<LlamaLibrary>("node-llama-cpp");
  } catch (cause) {
    const state = errorCode(cause) === "ERR_MODULE_NOT_FOUND" ? "is not installed" : `is broken (${messageOf(cause)})`;
    throw new UserError(
      `node-llama-cpp, the package that runs models, ${state}.`,
      `${HOW_TO_INSTALL}, ${USE_A_SERVER}`,
      { cause },
    );
  }
}

export function assertGlibc(): void {
  if (!usesMusl()) return;
  throw new UserError(
    "This system uses musl, as Alpine does, on which llama.cpp's prebuilt binaries crash.",
    `Use a glibc image such as node:24-slim, ${USE_A_SERVER}`,
  );
}

export async function hardwareOf({ llama }: Stack): Promise<Hardware> {
  const memory = Math.min(totalmem(), process.constrainedMemory() || Infinity);
  if (!llama.gpu) return { memory, gpuMemory: 0 };
  const { total, unifiedSize } = await llama.getVramState();
  // A GPU that shares the main memory is a weak one, unless it is Apple's.
  return { memory, gpuMemory: llama.gpu === "metal" ? total : total - unifiedSize };
}

/** Starts llama.cpp from its prebuilt binaries, on the GPU where there is one. */
export async function openStack(): Promise<Stack> {
  const library = await importLibrary();
  const errors: string[] = [];
  const logger = (_level: unknown, message: string): void => {
    if (message.trim() && errors.push(oneLine(message)) > KEPT_ERRORS) errors.shift();
  };
  try {
    const llama = await library.getLlama({ ...LLAMA_OPTIONS, logLevel: library.LlamaLogLevel.error, logger });
    return { library, llama, errors };
  } catch (cause) {
    throw new UserError(
      `No prebuilt llama.cpp loads on ${process.platform} ${process.arch} (${oneLine(messageOf(cause))}).`,
      `Use another machine, ${USE_A_SERVER}`,
      { cause },
    );
  }
}

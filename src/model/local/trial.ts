import { execFile } from "node:child_process";
import { existsSync, statSync } from "node:fs";
import { release } from "node:os";
import { basename, join, resolve } from "node:path";
import { UserError } from "../../base/errors.ts";
import { shortHash } from "../../base/hash.ts";
import { version } from "../../base/package.ts";
import { cacheRoot, writeCached } from "../../repo/cache.ts";
import { stackFolder } from "../../repo/model-stack.ts";
import { assertGlibc, LLAMA_OPTIONS, USE_A_SERVER } from "./stack.ts";

export interface Trial {
  /** Only llama.cpp itself is started unless set. */
  path?: string;
  adapter?: string;
}

// An ordinary failure is left for the real load to meet, which explains it better.
const SCRIPT = `
const { llamaOptions, path, adapter } = JSON.parse(process.argv[1]);
try {
  const llama = await (await import("node-llama-cpp")).getLlama(llamaOptions);
  if (path) {
    const model = await llama.loadModel({ modelPath: path });
    const context = await model.createContext({ contextSize: 256, threads: 1, lora: adapter });
    await context.getSequence().evaluate(model.tokenize("A trial")).next();
    await model.dispose();
  }
  await llama.dispose();
} catch {
  process.exitCode = 1;
}`;

const CRASHES: Record<string, string> = {
  SIGILL: "The CPU lacks an instruction that llama.cpp's binaries use. Use another machine",
  SIGKILL: "The system most likely ran out of memory. Choose a smaller model",
};
const ANY_CRASH = "Check the model file and the GPU's driver (NODE_LLAMA_CPP_GPU=false keeps to the CPU)";

function markerOf({ path, adapter }: Trial): string {
  const files = [path, adapter].map((file) => file && [basename(file), statSync(file).size]);
  const setUp = [version, process.version, release(), process.env.NODE_LLAMA_CPP_GPU, files];
  return join(cacheRoot(), "trials", shortHash(JSON.stringify(setUp), 16));
}

function runScript(trial: Trial, signal: AbortSignal): Promise<{ passed: boolean; crash?: string }> {
  const [path, adapter] = [trial.path, trial.adapter].map((file) => file && resolve(file));
  const args = [
    "--input-type=module",
    "--eval",
    SCRIPT,
    JSON.stringify({ llamaOptions: LLAMA_OPTIONS, path, adapter }),
  ];
  return new Promise((settle) => {
    execFile(process.execPath, args, { cwd: stackFolder(), signal, maxBuffer: Infinity }, (error) => {
      // Windows has no signals, and reports a crash as a large exit code.
      const crash = error?.signal ?? (Number(error?.code) > 1 ? `exit code ${error?.code}` : undefined);
      settle({ passed: !error, crash });
    });
  });
}

/** A crash in native code would end docvouch without a word, so each new set-up first runs in a process of its own. */
export async function assertNoCrash(trial: Trial, signal: AbortSignal): Promise<void> {
  assertGlibc();
  const marker = markerOf(trial);
  if (existsSync(marker)) return;
  const { passed, crash } = await runScript(trial, signal);
  signal.throwIfAborted();
  if (passed) await writeCached(marker, true);
  if (!crash) return;
  throw new UserError(
    `llama.cpp crashed (${crash}) while ${trial.path ? `running ${trial.path}` : "starting"}.`,
    `${CRASHES[crash] ?? ANY_CRASH}, ${USE_A_SERVER}`,
  );
}

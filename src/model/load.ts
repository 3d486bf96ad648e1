import { UserError } from "../base/errors.ts";
import { fetchModel } from "../hub/store.ts";
import { parseHubUri } from "../hub/uri.ts";
import { assertAutoIsWithinReach, chooseModel } from "./auto.ts";
import type { Engine, LoadOptions } from "./engine.ts";
import { openLocalEngine } from "./local/engine.ts";
import { assertGgufFile } from "./local/gguf.ts";
import { idleGpu } from "./local/gpu.ts";
import { hardwareOf, openStack } from "./local/stack.ts";
import { assertNoCrash } from "./local/trial.ts";
import { openServerEngine } from "./server/engine.ts";
import { adapterPath, type ModelSettings, type ModelSource, modelSource } from "./settings.ts";

/** The faults of the settings that can be found before anything is installed, started or downloaded. */
export async function assertUsable(source: ModelSource, adapter: string | undefined): Promise<void> {
  if (adapter && (source.kind === "server" || source.kind === "auto")) {
    throw new UserError(
      `An adapter fits only the model that it was trained on, so it cannot go with ${source.kind === "auto" ? "auto" : "a server"}.`,
      "Name that model as a .gguf file or an hf: URI.",
    );
  }
  if (adapter) await assertGgufFile(adapter, "adapter");
  if (source.kind === "file") await assertGgufFile(source.model, "model");
  if (source.kind === "hub") parseHubUri(source.model);
  if (source.kind === "auto") await assertAutoIsWithinReach();
}

/** Gets the model that the settings name, from wherever it is. */
export async function loadEngine(settings: ModelSettings, options: LoadOptions): Promise<Engine> {
  const source = modelSource(settings);
  const { kind, model } = source;
  const adapter = adapterPath(settings);
  await assertUsable(source, adapter);
  if (kind === "server") return openServerEngine(model, options);
  await settings.installStack?.();
  // Gigabytes are not downloaded for a llama.cpp that does not start.
  await assertNoCrash(kind === "file" ? { path: model, adapter } : {}, options.signal);
  const stack = await openStack();
  try {
    const idle = await idleGpu(stack);
    if (idle) options.reporter.notice(idle);
    if (kind === "file") return await openLocalEngine(stack, { ...options, path: model, adapter });
    const wanted = kind === "auto" ? await chooseModel(await hardwareOf(stack)) : parseHubUri(model);
    const path = await fetchModel(wanted, options);
    await assertNoCrash({ path, adapter }, options.signal);
    return await openLocalEngine(stack, { ...options, path, adapter });
  } catch (error) {
    await stack.llama.dispose();
    throw error;
  }
}

import type { Diagnosis, Verdict } from "../base/diagnosis.ts";
import { messageOf } from "../base/errors.ts";
import { plural } from "../base/text.ts";
import { offlineError, storedModel } from "../hub/store.ts";
import { parseHubUri } from "../hub/uri.ts";
import { isOffline } from "../repo/network.ts";
import { chooseModel } from "./auto.ts";
import { assertUsable } from "./load.ts";
import { inspectGguf } from "./local/gguf.ts";
import { idleGpu } from "./local/gpu.ts";
import { hardwareOf, openStack, type Stack, threadCount } from "./local/stack.ts";
import { assertNoCrash } from "./local/trial.ts";
import { ServerClient } from "./server/client.ts";
import { servedModel } from "./server/engine.ts";
import { adapterPath, type ModelSettings, modelSource } from "./settings.ts";

const NEVER = new AbortController().signal;

function ready(message: string): Verdict {
  return { ready: true, message };
}

async function diagnoseGpu(stack: Stack): Promise<Verdict> {
  const { llama, library } = stack;
  if (llama.gpu) {
    const gibibytes = ((await hardwareOf(stack)).gpuMemory / 2 ** 30).toFixed(1);
    return ready(`${(await llama.getGpuDeviceNames()).join(", ")} (${llama.gpu}, ${gibibytes} GiB).`);
  }
  const idle = await idleGpu(stack);
  if (idle) return { ready: false, message: idle };
  const onCpu = `Models run on ${plural(threadCount(llama), "CPU thread")}.`;
  const drivers = (await library.getLlamaGpuTypes("supported")).filter(Boolean);
  const why =
    drivers.length > 0
      ? `Libraries for ${drivers.join(" and ")} are installed, but no GPU is in use: \`npx node-llama-cpp inspect gpu\` says why.`
      : "No CUDA, Vulkan or Metal driver was found.";
  return { ready: false, message: `${onCpu} ${why}` };
}

async function diagnoseLocalModel(settings: ModelSettings, stack: Stack): Promise<Verdict> {
  const { kind, model } = modelSource(settings);
  const adapter = adapterPath(settings);
  let path: string | undefined = model;
  if (kind !== "file") {
    const wanted = kind === "auto" ? await chooseModel(await hardwareOf(stack)) : parseHubUri(model);
    path = await storedModel(wanted);
    if (!path && isOffline()) throw offlineError(wanted.uri);
    if (!path) return { ready: false, message: `${wanted.uri} is downloaded by the first run that writes prose.` };
  }
  await inspectGguf(stack.library, path, "model");
  if (adapter) await inspectGguf(stack.library, adapter, "adapter");
  await assertNoCrash({ path, adapter }, NEVER);
  return ready(`${path}${adapter ? `, with the adapter ${adapter}` : ""}.`);
}

async function diagnoseServer(url: string): Promise<Verdict> {
  const client = new ServerClient(url);
  return ready(`${await servedModel(client, NEVER)} at ${client.address}.`);
}

/** What the writer has and lacks on this machine. Downloads nothing. */
export async function diagnoseModel(settings: ModelSettings): Promise<Diagnosis[]> {
  const source = modelSource(settings);
  const adapter = adapterPath(settings);
  const fault = (error: unknown): Verdict => ({
    ready: false,
    fails: source.kind !== "none" && (source.kind !== "auto" || adapter !== undefined),
    message: messageOf(error),
  });
  const model = async (diagnose: () => Promise<Verdict>): Promise<Diagnosis> => {
    if (source.kind === "none") return { subject: "Model", ...ready("None is set, so docs come from facts alone.") };
    return { subject: "Model", ...(await assertUsable(source, adapter).then(diagnose).catch(fault)) };
  };
  if (source.kind === "server") return [await model(() => diagnoseServer(source.model))];
  const stack = await assertNoCrash({}, NEVER).then(openStack).catch(fault);
  if ("message" in stack) return [{ subject: "Model stack", ...stack }];
  try {
    return [
      { subject: "Model stack", ...ready(`node-llama-cpp loads llama.cpp ${stack.llama.llamaCppRelease.release}.`) },
      { subject: "GPU", ...(await diagnoseGpu(stack)) },
      await model(() => diagnoseLocalModel(settings, stack)),
    ];
  } finally {
    await stack.llama.dispose();
  }
}

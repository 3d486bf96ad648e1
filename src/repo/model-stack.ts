import { existsSync, readFileSync } from "node:fs";
import { readdir, rm } from "node:fs/promises";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import { memoized } from "../base/collections.ts";
import { errorCode, messageOf, UserError } from "../base/errors.ts";
import { shortHash } from "../base/hash.ts";
import { packageRoot } from "../base/package.ts";
import type { Reporter } from "../base/reporter.ts";
import { cacheRoot } from "./cache.ts";
import { importLocked, installLocked, type Lockfile, npm } from "./locked-packages.ts";
import { isOffline } from "./network.ts";

// The native packages that run models are most of docvouch's weight, and `check` needs none of them. So they are
// installed into the cache on first use, from a lockfile of their own, with only what this machine can use.

const LOCKFILE = join(packageRoot, "model-stack.lock.json");

export const HOW_TO_INSTALL = "Run `docvouch doctor --install`";

/** The GPU backends of llama.cpp that this machine has a device for. Metal is part of the build for macOS. */
function gpuBackends(): string[] {
  const asked = process.env.NODE_LLAMA_CPP_GPU?.trim().toLowerCase() || "auto";
  if (asked !== "auto") return ["cuda", "vulkan"].filter((backend) => backend === asked);
  const system = (library: string): string => join(process.env.SystemRoot ?? "C:\\Windows", "System32", library);
  const hasNvidia = ["/dev/nvidiactl", "/usr/lib/wsl/lib/libcuda.so.1", system("nvcuda.dll")].some(existsSync);
  const hasAny = hasNvidia || ["/dev/dri/renderD128", system("vulkan-1.dll")].some(existsSync);
  return [...(hasNvidia ? ["cuda"] : []), ...(hasAny ? ["vulkan"] : [])];
}

/** The builds of llama.cpp for this machine. */
function llamaBuilds(): string[] {
  const system = { darwin: "mac", win32: "win" }[process.platform as string] ?? process.platform;
  const base = `@node-llama-cpp/${system}-${process.arch === "arm" ? "armv7l" : process.arch}`;
  const backends = ["metal", ...gpuBackends()].flatMap((name) => (name === "cuda" ? [name, "cuda-ext"] : name));
  return [base, ...backends.map((backend) => `${base}-${backend}`)];
}

/** The lockfile, without the builds for other machines, and without the runtime that only a browser loads. */
function lockfileForThisMachine(): Lockfile {
  const lockfile: Lockfile = JSON.parse(readFileSync(LOCKFILE, "utf8"));
  const builds = llamaBuilds();
  const isUsed = (name: string): boolean =>
    name.startsWith("@node-llama-cpp/") ? builds.includes(name) : name !== "onnxruntime-web";
  for (const [path, { dependencies = {}, optionalDependencies = {} }] of Object.entries(lockfile.packages)) {
    if (!path.split(/\/?node_modules\//).every(isUsed)) delete lockfile.packages[path];
    for (const edges of [dependencies, optionalDependencies]) {
      for (const name of Object.keys(edges)) if (!isUsed(name)) delete edges[name];
    }
  }
  return lockfile;
}

/** Names what an install on this machine holds. */
export function stackKey(): string {
  return shortHash(JSON.stringify([process.platform, process.arch, lockfileForThisMachine()]), 16);
}

function cachedFolder(): string {
  return join(cacheRoot(), "stack", stackKey());
}

function isBesideDocvouch(name: string): boolean {
  const folders = createRequire(LOCKFILE).resolve.paths(name) ?? [];
  return folders.some((folder) => existsSync(join(folder, name, "package.json")));
}

/** Whether nothing is left to install: the cache has the packages, or they are beside docvouch, as in a clone. */
export function isStackInstalled(): boolean {
  const { packages } = lockfileForThisMachine();
  const builds = llamaBuilds().filter((name) => `node_modules/${name}` in packages);
  const needed = [...Object.keys(packages[""]?.dependencies ?? {}), ...builds];
  return needed.every(isBesideDocvouch) || existsSync(cachedFolder());
}

/** The folder from which the packages are found by name. */
export function stackFolder(): string {
  const cached = cachedFolder();
  return existsSync(cached) ? cached : packageRoot;
}

/** Imports one of the packages. It fails as `import` does, and installs nothing. */
export async function importFromStack<Module>(name: string): Promise<Module> {
  const folder = stackFolder();
  if (folder === packageRoot) return import(name);
  return importLocked(folder, name);
}

const installs = new Map<string, Promise<void>>();

/** Installs the packages unless they are there. Where only a GPU's build is missing, a failure is just a notice. */
export async function installStack(reporter: Reporter): Promise<void> {
  if (isStackInstalled()) return;
  const folder = cachedFolder();
  try {
    await memoized(installs, folder, () => install(folder, reporter));
  } catch (error) {
    installs.delete(folder);
    if (!isBesideDocvouch("node-llama-cpp")) throw error;
    reporter.notice(`Going on without the GPU's build of llama.cpp. ${messageOf(error)}`);
  }
}

async function install(folder: string, reporter: Reporter): Promise<void> {
  if (isOffline()) {
    throw new UserError(
      "The packages that run models are not installed, and DOCVOUCH_OFFLINE is set.",
      "Run `docvouch doctor --install` once without it.",
    );
  }
  reporter.step(`Installing the packages that run models into ${folder}. This happens once.`);
  await installLocked(folder, lockfileForThisMachine(), finish).catch((cause: unknown) => {
    throw new UserError(
      `The packages that run models could not be installed (${messageOf(cause)}).`,
      `Check that npm is on PATH and reaches its registry, and that ${dirname(folder)} is writable. Then run \`docvouch doctor --install\`.`,
      { cause },
    );
  });
}

async function finish(folder: string): Promise<void> {
  // Without a compiler this fails, and search then compares every vector.
  await npm(folder, "rebuild", "hnswlib-node").catch(() => {});
  await removeUnused(join(folder, "node_modules"));
}

/** ONNX Runtime ships every system's binaries in one package, and node-llama-cpp the source that it could compile. */
async function removeUnused(modules: string): Promise<void> {
  const binaries = join(modules, "onnxruntime-node", "bin");
  const paths = await readdir(binaries, { recursive: true }).catch((error: unknown) =>
    errorCode(error) === "ENOENT" ? [] : Promise.reject(error),
  );
  const foreign = paths.filter((path) => {
    const [, platform, arch, file] = path.split(/[\\/]/);
    return arch && !file && (platform !== process.platform || arch !== process.arch);
  });
  const source = join(modules, "node-llama-cpp", "llama", "gitRelease.bundle");
  for (const path of [source, ...foreign.map((path) => join(binaries, path))]) {
    await rm(path, { recursive: true, force: true });
  }
}

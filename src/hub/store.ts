import { mkdir, readdir, rm, statfs } from "node:fs/promises";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { errorCode, UserError } from "../base/errors.ts";
import { shortHash } from "../base/hash.ts";
import type { Reporter } from "../base/reporter.ts";
import { cacheRoot, readCached } from "../repo/cache.ts";
import { hubUrl, isOffline, networkReason } from "../repo/network.ts";
import { writeAtomically } from "../repo/write.ts";
import { downloadFile, partialPath, sizeOf } from "./download.ts";
import { type RemoteFile, resolveFiles } from "./resolve.ts";
import type { HubModel } from "./uri.ts";

interface Watch {
  reporter: Reporter;
  signal: AbortSignal;
}

/** Written last, so a folder that has it holds the whole model. */
const RECEIPT = "files.json";
/** The lock of a process that was killed is taken over after this long. */
const STALE_LOCK_MS = 20_000;
const LOCK_POLL_MS = 500;

export function modelFolder({ repository, uri }: HubModel): string {
  return join(cacheRoot(), "models", `${repository.replace("/", "--")}-${shortHash(uri, 8)}`);
}

function inUnits(bytes: number): string {
  return bytes < 1e9 ? `${Math.ceil(bytes / 1e6)} MB` : `${(bytes / 1e9).toFixed(1)} GB`;
}

/** The path of the model if it has been downloaded. Asks nothing of the hub. */
export async function storedModel(model: HubModel): Promise<string | undefined> {
  const folder = modelFolder(model);
  const files = await readCached<Pick<RemoteFile, "name" | "size">[]>(join(folder, RECEIPT));
  if (!Array.isArray(files) || !files[0]) return undefined;
  for (const { name, size } of files) if ((await sizeOf(join(folder, name))) !== size) return undefined;
  return join(folder, files[0].name);
}

/** Waits for another process that is downloading into the folder. Gives the function that releases it. */
async function lockFolder(folder: string, { reporter, signal }: Watch): Promise<() => Promise<void>> {
  const { lock } = (await import("proper-lockfile")).default;
  // A lost lock is not fatal: whatever two writers make of a file fails its checksum.
  const options = { lockfilePath: join(folder, "lock"), stale: STALE_LOCK_MS, onCompromised() {} };
  for (let waits = 0; ; waits++) {
    try {
      const release = await lock(folder, options);
      return () => release().catch(() => {});
    } catch (error) {
      if (errorCode(error) !== "ELOCKED") throw error;
      if (waits === 0) reporter.step("Waiting for another process that is downloading the model");
      await sleep(LOCK_POLL_MS, undefined, { signal });
    }
  }
}

async function makeRoom(folder: string, files: readonly RemoteFile[]): Promise<void> {
  const wanted = files.map((file) => partialPath(folder, file));
  const partials = (await readdir(folder)).filter((name) => name.endsWith(".part")).map((name) => join(folder, name));
  for (const outdated of partials.filter((path) => !wanted.includes(path))) await rm(outdated);
  let needed = 0;
  for (const file of files) needed += file.size - (await sizeOf(partialPath(folder, file)));
  const { bavail, bsize } = await statfs(folder);
  if (needed <= bavail * bsize) return;
  throw new UserError(
    `The model needs ${inUnits(needed)} in ${folder}, which has ${inUnits(bavail * bsize)} free.`,
    "Free some space, or move the cache with DOCVOUCH_CACHE.",
  );
}

async function downloadModel(model: HubModel, { reporter, signal }: Watch): Promise<void> {
  const folder = modelFolder(model);
  const files = await resolveFiles(model, signal);
  const missing: RemoteFile[] = [];
  for (const file of files) if ((await sizeOf(join(folder, file.name))) !== file.size) missing.push(file);
  await makeRoom(folder, missing);
  const total = missing.reduce((sum, { size }) => sum + size, 0);
  reporter.step(`Downloading ${model.uri} (${inUnits(total)}) to ${folder}, once`);
  let done = 0;
  for (const file of missing) {
    const onProgress = (bytes: number): void => reporter.progress("Downloading", done + bytes, total);
    await downloadFile({ file, folder, signal, onProgress });
    done += file.size;
  }
  await writeAtomically(join(folder, RECEIPT), JSON.stringify(files.map(({ name, size }) => ({ name, size }))));
}

export function offlineError(subject: string): UserError {
  return new UserError(
    `${subject} is not in ${join(cacheRoot(), "models")}, and DOCVOUCH_OFFLINE forbids the download.`,
    "Run once without it, or copy that folder from another machine. DOCVOUCH_MODEL also takes a .gguf file.",
  );
}

/** The path of the model, which is downloaded unless the cache has it. */
export async function fetchModel(model: HubModel, watch: Watch): Promise<string> {
  const stored = await storedModel(model);
  if (stored) return stored;
  if (isOffline()) throw offlineError(model.uri);
  try {
    await mkdir(modelFolder(model), { recursive: true });
    const release = await lockFolder(modelFolder(model), watch);
    try {
      if (!(await storedModel(model))) await downloadModel(model, watch);
    } finally {
      await release();
    }
  } catch (cause) {
    if (cause instanceof UserError) throw cause;
    throw new UserError(
      `Could not download ${model.uri} from ${new URL(hubUrl()).host}: ${networkReason(cause)}.`,
      "The next run goes on from here. HF_ENDPOINT names a mirror, and DOCVOUCH_MODEL takes a .gguf file.",
      { cause },
    );
  }
  return (await storedModel(model)) as string;
}

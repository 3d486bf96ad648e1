import { createHash } from "node:crypto";
import { createReadStream } from "node:fs";
import { mkdir, open, rename, rm, stat } from "node:fs/promises";
import { dirname, join } from "node:path";
import { errorCode } from "../base/errors.ts";
import { networkReason, PassingError, proxiedRequest, withRetries } from "../repo/network.ts";
import { hubHeaders, type RemoteFile } from "./resolve.ts";

export interface Download {
  file: RemoteFile;
  folder: string;
  signal: AbortSignal;
  /** Told how many of the file's bytes are on disk. */
  onProgress(bytes: number): void;
}

const STALL_MS = 60_000;
/** A connection that brought this much before it broke does not count as a failed attempt. */
const HEADWAY_BYTES = 16 * 1024 * 1024;

export async function sizeOf(path: string): Promise<number> {
  return (await stat(path).catch(() => undefined))?.size ?? 0;
}

/** Named by its checksum, so that a file that changed on the hub is not resumed from its older bytes. */
export function partialPath(folder: string, file: RemoteFile): string {
  return join(folder, `${file.sha256}.part`);
}

async function appendRest({ file, folder, signal, onProgress }: Download, onBytes: () => void): Promise<void> {
  const path = partialPath(folder, file);
  const held = await sizeOf(path);
  const response = await proxiedRequest(file.url, { headers: { ...hubHeaders(), range: `bytes=${held}-` }, signal });
  if (!response.ok || !response.body) throw new Error(`it answered ${response.status} for ${file.name}`);
  let done = response.status === 206 ? held : 0;
  const handle = await open(path, done > 0 ? "a" : "w");
  try {
    for await (const bytes of response.body) {
      onBytes();
      await handle.appendFile(bytes);
      done += bytes.length;
      if (done > file.size) break;
      onProgress(done);
    }
    await handle.sync();
  } catch (error) {
    // The disk's errors have a code, and will not pass.
    if (typeof errorCode(error) === "string") throw error;
    if (done - held < HEADWAY_BYTES) throw new PassingError(networkReason(error));
  } finally {
    await handle.close();
  }
  if (done <= held) throw new PassingError(`it sent only a part of ${file.name}`);
}

async function appendUnlessStalled(download: Download): Promise<void> {
  const stall = new AbortController();
  const timer = setTimeout(() => stall.abort(new Error(`it sent nothing for ${STALL_MS / 1000} s`)), STALL_MS);
  const signal = AbortSignal.any([download.signal, stall.signal]);
  await appendRest({ ...download, signal }, () => timer.refresh()).finally(() => clearTimeout(timer));
}

async function checksumOf(path: string): Promise<string> {
  const hash = createHash("sha256");
  for await (const bytes of createReadStream(path, { highWaterMark: 1 << 20 })) hash.update(bytes);
  return hash.digest("hex");
}

/** Goes on from what an earlier run left. The file gets its name only once it is whole and verified. */
export async function downloadFile(download: Download): Promise<void> {
  const { file, folder, signal } = download;
  const path = partialPath(folder, file);
  while ((await sizeOf(path)) < file.size) await withRetries(signal, () => appendUnlessStalled(download));
  if ((await checksumOf(path)) !== file.sha256) {
    await rm(path, { force: true });
    throw new Error(`${file.name} did not match its checksum, and was deleted`);
  }
  await mkdir(dirname(join(folder, file.name)), { recursive: true });
  await rename(path, join(folder, file.name));
}

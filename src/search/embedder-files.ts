import { createHash } from "node:crypto";
import { readFile } from "node:fs/promises";
import { join } from "node:path";
import { UserError } from "../base/errors.ts";
import type { Reporter } from "../base/reporter.ts";
import { cacheRoot } from "../repo/cache.ts";
import { hubUrl, isOffline, networkReason } from "../repo/network.ts";
import { writeAtomically } from "../repo/write.ts";

export const EMBEDDER_NAME = "Xenova/all-MiniLM-L6-v2";

interface PinnedFile {
  path: string;
  size: number;
  sha256: string;
}

const FILES: readonly PinnedFile[] = [
  { path: "config.json", size: 650, sha256: "7135149f7cffa1a573466c6e4d8423ed73b62fd2332c575bf738a0d033f70df7" },
  {
    path: "tokenizer_config.json",
    size: 366,
    sha256: "9261e7d79b44c8195c1cada2b453e55b00aeb81e907a6664974b4d7776172ab3",
  },
  { path: "tokenizer.json", size: 711_661, sha256: "da0e79933b9ed51798a3ae27893d3c5fa4a201126cef75586296df9b4d2c62a0" },
  {
    path: "onnx/model_quantized.onnx",
    size: 22_972_370,
    sha256: "afdb6f1a0e45b715d0bb9b11772f032c399babd23bfc31fed1c170afc848bdb1",
  },
];
const DOWNLOAD_TIMEOUT_MS = 300_000;

export function embedderFolder(): string {
  return join(cacheRoot(), "models", "all-MiniLM-L6-v2");
}

function matches(file: PinnedFile, bytes: Buffer | undefined): boolean {
  return bytes?.length === file.size && createHash("sha256").update(bytes).digest("hex") === file.sha256;
}

/** The files that are absent or damaged. */
export async function missingEmbedderFiles(): Promise<PinnedFile[]> {
  const missing: PinnedFile[] = [];
  for (const file of FILES) {
    const bytes = await readFile(join(embedderFolder(), file.path)).catch(() => undefined);
    if (!matches(file, bytes)) missing.push(file);
  }
  return missing;
}

async function download(file: PinnedFile, onBytes: (count: number) => void): Promise<void> {
  const response = await fetch(`${hubUrl()}/${EMBEDDER_NAME}/resolve/main/${file.path}`, {
    signal: AbortSignal.timeout(DOWNLOAD_TIMEOUT_MS),
  });
  if (!response.ok || !response.body) throw new Error(`the hub answered ${response.status} for ${file.path}`);
  const parts: Uint8Array[] = [];
  let size = 0;
  for await (const part of response.body) {
    parts.push(part);
    size += part.length;
    if (size > file.size) break;
    onBytes(part.length);
  }
  const bytes = Buffer.concat(parts);
  if (!matches(file, bytes)) throw new Error(`${file.path} did not match its checksum`);
  await writeAtomically(join(embedderFolder(), file.path), bytes);
}

/** Leaves verified files in `embedderFolder()`. The hub is asked only for what is not there. */
export async function fetchEmbedderFiles(reporter: Reporter): Promise<void> {
  const missing = await missingEmbedderFiles();
  if (missing.length === 0) return;
  if (isOffline()) {
    throw new UserError(
      `The embedding model is not in ${embedderFolder()}, and DOCVOUCH_OFFLINE forbids the download.`,
      "Run once without it, or copy that folder from another machine.",
    );
  }
  const total = missing.reduce((sum, { size }) => sum + size, 0);
  reporter.step(`Downloading the embedding model ${EMBEDDER_NAME} (${Math.ceil(total / 1e6)} MB), once.`);
  let done = 0;
  const onBytes = (count: number): void => {
    done += count;
    reporter.progress("Downloading", done, total);
  };
  try {
    for (const file of missing) await download(file, onBytes);
  } catch (error) {
    throw new UserError(
      `The embedding model could not be downloaded: ${networkReason(error)}.`,
      "The next run tries again; HF_ENDPOINT names a mirror.",
    );
  }
}

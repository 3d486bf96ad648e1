import { posix } from "node:path";
import { rememberSecret } from "../base/secrets.ts";
import { hubUrl, proxiedRequest, withRetries } from "../repo/network.ts";
import type { GgufModel, HubModel, PinnedFile } from "./uri.ts";

export interface RemoteFile extends PinnedFile {
  url: string;
}

const ANSWER_TIMEOUT_MS = 30_000;
const MAX_RENAMES = 3;
const SPLIT_SUFFIX = /-\d{5}-of-(\d{5})\.gguf$/;

/** `fetch` drops the token when the hub redirects to its storage. */
export function hubHeaders(): Record<string, string> {
  const token = process.env.HF_TOKEN?.trim();
  if (token) rememberSecret(token);
  return { "accept-encoding": "identity", ...(token && { authorization: `Bearer ${token}` }) };
}

async function askHub(url: string, init: RequestInit, signal: AbortSignal): Promise<Response> {
  const response = await withRetries(signal, () =>
    proxiedRequest(url, {
      ...init,
      // The hub names the GGUF file of a tag only to this user agent.
      headers: { ...hubHeaders(), "user-agent": "llama-cpp" },
      signal: AbortSignal.any([signal, AbortSignal.timeout(ANSWER_TIMEOUT_MS)]),
    }),
  );
  if (response.status === 401 || response.status === 403) {
    throw new Error("it does not exist, or it is private or gated and needs an HF_TOKEN");
  }
  if (response.status >= 400) throw new Error(`there is no such model or file (${response.status})`);
  return response;
}

async function fileOf(model: GgufModel, signal: AbortSignal): Promise<string> {
  if ("file" in model) return model.file;
  const response = await askHub(`${hubUrl()}/v2/${model.repository}/manifests/${model.tag}`, {}, signal);
  const manifest = (await response.json().catch(() => undefined)) as { ggufFile?: { rfilename?: unknown } } | undefined;
  const file = manifest?.ggufFile?.rfilename;
  if (typeof file !== "string" || !/^[^\\]+\.gguf$/i.test(file)) throw new Error("it names no GGUF file");
  return file;
}

/** A large model is split into numbered files, and llama.cpp finds the rest beside the first. */
function partsOf(file: string): string[] {
  const [, count] = file.match(SPLIT_SUFFIX) ?? [];
  if (!count) return [file];
  const suffix = (at: number): string => `-${String(at + 1).padStart(5, "0")}-of-${count}.gguf`;
  return Array.from({ length: Number(count) }, (_, at) => file.replace(SPLIT_SUFFIX, suffix(at)));
}

async function describe(url: string, signal: AbortSignal, renames = 0): Promise<Omit<RemoteFile, "name">> {
  const { headers } = await askHub(url, { method: "HEAD", redirect: "manual" }, signal);
  const [sha256] = (headers.get("x-linked-etag") ?? headers.get("etag"))?.match(/\b[0-9a-f]{64}\b/) ?? [];
  const size = Number(headers.get("x-linked-size") ?? headers.get("content-length"));
  if (sha256 && size > 0) return { url, size, sha256 };
  const moved = new URL(headers.get("location") ?? "", url);
  const isRenamed = moved.href !== url && moved.origin === new URL(url).origin && renames < MAX_RENAMES;
  if (!isRenamed) throw new Error("it gives no checksum to verify the file with");
  return describe(moved.href, signal, renames + 1);
}

/** The model's files, the one to load first. */
export async function resolveFiles(model: HubModel, signal: AbortSignal): Promise<RemoteFile[]> {
  const folder = `${hubUrl()}/${model.repository}/resolve/${encodeURIComponent(model.revision)}`;
  if ("files" in model) return model.files.map((file) => ({ ...file, url: `${folder}/${file.name}` }));
  const files: RemoteFile[] = [];
  for (const path of partsOf(await fileOf(model, signal))) {
    const url = `${folder}/${path.split("/").map(encodeURIComponent).join("/")}`;
    files.push({ name: posix.basename(path), ...(await describe(url, signal)) });
  }
  return files;
}

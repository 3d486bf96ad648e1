import { createHash } from "node:crypto";
import type { IncomingMessage, ServerResponse } from "node:http";
import { vi } from "vitest";
import { scratchFolder } from "../../support/repository.ts";
import { serve } from "./loopback.ts";

/** Returns true when it has answered the request itself. */
type Fault = (request: IncomingMessage, response: ServerResponse, bytes: Buffer) => unknown;

/** A stand-in for Hugging Face whose every repository holds `files`, and an empty cache to download into. */
export async function startHub(files: Record<string, Buffer>) {
  const hub = {
    cache: scratchFolder(),
    asked: [] as IncomingMessage[],
    downloads: [] as IncomingMessage[],
    /** Each meets one download. */
    faults: [] as Fault[],
  };
  const storage = await serve((request, response) => {
    hub.downloads.push(request);
    const bytes = files[decodeURIComponent(request.url.slice(1))];
    if (hub.faults.shift()?.(request, response, bytes)) return;
    const rest = bytes.subarray(Number(request.headers.range?.match(/\d+/)?.[0] ?? 0));
    response.writeHead(request.headers.range ? 206 : 200, { "content-length": rest.length }).end(rest);
  });
  const endpoint = await serve((request, response) => {
    hub.asked.push(request);
    if (request.url.startsWith("/v2/")) {
      const ggufFile = request.headers["user-agent"] === "llama-cpp" && { rfilename: Object.keys(files)[0] };
      return response.end(JSON.stringify({ schemaVersion: 2, ggufFile }));
    }
    const [, name = ""] = request.url.match(/\/resolve\/[^/]+\/(.+)/) ?? [];
    const bytes = files[decodeURIComponent(name)];
    if (!bytes) return response.writeHead(404).end();
    const checksum = createHash("sha256").update(bytes).digest("hex");
    const linked = { "x-linked-etag": `"${checksum}"`, "x-linked-size": bytes.length };
    response.writeHead(302, { location: `${storage}/${name}`, ...linked }).end();
  });
  vi.stubEnv("HF_ENDPOINT", endpoint);
  vi.stubEnv("DOCVOUCH_CACHE", hub.cache);
  vi.stubEnv("DOCVOUCH_OFFLINE", "");
  return hub;
}

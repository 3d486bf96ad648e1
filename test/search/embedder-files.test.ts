import { once } from "node:events";
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { createServer, type ServerResponse } from "node:http";
import type { AddressInfo } from "node:net";
import { join } from "node:path";
import { afterEach, describe, expect, it, onTestFinished, vi } from "vitest";
import { embedderFolder, fetchEmbedderFiles, missingEmbedderFiles } from "../../src/search/embedder-files.ts";
import { installEmbedder } from "../support/embedder.ts";
import { silentReporter } from "../support/reporter.ts";
import { scratchFolder } from "../support/repository.ts";

const source = await installEmbedder();
const WEIGHTS = "onnx/model_quantized.onnx";

type Sender = (response: ServerResponse, bytes: Buffer) => void;
const whole: Sender = (response, bytes) => void response.end(bytes);

/** A hub on loopback, and an empty cache. Gives the paths that were asked for. */
async function startHub(sendWeights = whole) {
  const asked: string[] = [];
  const server = createServer((request, response) => {
    const path = request.url?.split("/resolve/main/")[1] ?? "";
    asked.push(path);
    (path === WEIGHTS ? sendWeights : whole)(response, readFileSync(join(source ?? "", path)));
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => void server.close().closeAllConnections());
  vi.stubEnv("HF_ENDPOINT", `http://127.0.0.1:${(server.address() as AddressInfo).port}`);
  vi.stubEnv("DOCVOUCH_CACHE", scratchFolder());
  vi.stubEnv("DOCVOUCH_OFFLINE", "");
  return asked;
}

afterEach(() => void vi.unstubAllEnvs());

describe.skipIf(!source)("the embedder's download", () => {
  it("goes into DOCVOUCH_CACHE once, and then only for a damaged file", async () => {
    const asked = await startHub();
    await fetchEmbedderFiles(silentReporter);
    await fetchEmbedderFiles(silentReporter);
    expect(asked.splice(0)).toHaveLength(4);
    expect(embedderFolder()).toContain(process.env.DOCVOUCH_CACHE);
    writeFileSync(join(embedderFolder(), "config.json"), "{");
    await fetchEmbedderFiles(silentReporter);
    expect(asked).toEqual(["config.json"]);
    expect(await missingEmbedderFiles()).toEqual([]);
  });

  it("is not tried offline", async () => {
    const asked = await startHub();
    vi.stubEnv("DOCVOUCH_OFFLINE", "1");
    await expect(fetchEmbedderFiles(silentReporter)).rejects.toThrow("DOCVOUCH_OFFLINE forbids");
    expect(asked).toEqual([]);
  });

  it.each<[string, Sender, RegExp]>([
    ["a refusal", (response) => void response.writeHead(429).end(), /answered 429/],
    ["other bytes", (response, bytes) => void response.end(bytes.fill(0, 0, 9)), /checksum/],
    [
      "a lost connection",
      (response, bytes) => void response.write(bytes.subarray(0, 999), () => response.destroy()),
      /./,
    ],
  ])("leaves no part of a file after %s", async (_, sendWeights, cause) => {
    await startHub(sendWeights);
    await expect(fetchEmbedderFiles(silentReporter)).rejects.toThrow(cause);
    expect(readdirSync(embedderFolder()).sort()).toEqual(["config.json", "tokenizer.json", "tokenizer_config.json"]);
  });
});

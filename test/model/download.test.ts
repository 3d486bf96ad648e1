import { spawn } from "node:child_process";
import { randomBytes } from "node:crypto";
import { once } from "node:events";
import { readdirSync, readFileSync, truncateSync, utimesSync } from "node:fs";
import { createServer } from "node:http";
import { connect } from "node:net";
import { dirname, join } from "node:path";
import { afterEach, describe, expect, it, vi } from "vitest";
import { UserError } from "../../src/base/errors.ts";
import { fetchModel, storedModel } from "../../src/hub/store.ts";
import { parseHubUri } from "../../src/hub/uri.ts";
import { chooseModel } from "../../src/model/auto.ts";
import { startHub } from "./support/hub.ts";
import { recordingReporter } from "./support/writer.ts";

const BYTES = randomBytes(3_000_000);
const FILES = { "tiny-Q4.gguf": BYTES };
const URI = "hf:acme/tiny-GGUF:Q4";
const GIB = 2 ** 30;

const fetchUri = (uri = URI, reporter = recordingReporter()) =>
  fetchModel(parseHubUri(uri), { reporter, signal: new AbortController().signal });
const holdsModel = async (path: Promise<string>) => readFileSync(await path).equals(BYTES);
const cachedFiles = (cache: string) => readdirSync(cache, { recursive: true }) as string[];
const sendThird = (then: (response) => void) => (_request, response, bytes: Buffer) => {
  response.writeHead(200, { "content-length": bytes.length });
  response.write(bytes.subarray(0, 1_000_000), () => then(response));
  return true;
};
const answer = (status: number) => (_request, response) => response.writeHead(status).end();

afterEach(() => void vi.unstubAllEnvs());

describe("a download from the hub", () => {
  it("gives up at once, and says for how long, when the hub's rate limit is too far off", async () => {
    const hub = await startHub(FILES);
    hub.faults.push((_request, response) => response.writeHead(429, { ratelimit: '"resolvers";r=0;t=900' }).end());
    await expect(fetchUri()).rejects.toThrow(/900 s/);
    expect(hub.downloads).toHaveLength(1);
  });

  it("goes through the proxy that the environment names", async () => {
    await startHub(FILES);
    const tunnels = [];
    const proxy = createServer().on("connect", ({ url }, client) => {
      const socket = connect(Number(url.split(":")[1]), "127.0.0.1", () => client.write("HTTP/1.1 200 OK\r\n\r\n"));
      tunnels.push(socket, client);
      for (const end of [socket, client]) end.on("error", () => {});
      socket.pipe(client).pipe(socket);
    });
    await once(proxy.listen(0, "127.0.0.1"), "listening");
    for (const name of ["no_proxy", "NO_PROXY"]) vi.stubEnv(name, "");
    vi.stubEnv("http_proxy", `http://127.0.0.1:${proxy.address().port}`);
    expect(await holdsModel(fetchUri())).toBe(true);
    expect(tunnels).not.toEqual([]);
    for (const socket of tunnels) socket.destroy();
    proxy.close();
  });

  it("announces its size, shows progress, and happens once", async () => {
    const hub = await startHub(FILES);
    const reporter = recordingReporter();
    expect(await holdsModel(fetchUri(URI, reporter))).toBe(true);
    expect(reporter.steps).toEqual([expect.stringContaining(`${URI} (3 MB)`)]);
    expect(reporter.shares.at(-1)).toBe(1);
    hub.asked.length = 0;
    expect(await holdsModel(fetchUri())).toBe(true);
    expect(hub.asked).toEqual([]);
  });

  it("goes on from where a connection broke, and waits out a busy hub", async () => {
    const hub = await startHub(FILES);
    hub.faults.push(
      sendThird((response) => setTimeout(() => response.destroy(), 300)),
      answer(429),
    );
    expect(await holdsModel(fetchUri())).toBe(true);
    expect(hub.downloads.at(-1).headers.range).toMatch(/^bytes=[1-9]/);
  });

  it("starts again when a mirror ignores the range", async () => {
    const hub = await startHub(FILES);
    hub.faults.push(
      sendThird((response) => setTimeout(() => response.destroy(), 300)),
      (_request, response, bytes) => response.end(bytes),
    );
    expect(await holdsModel(fetchUri())).toBe(true);
  });

  it("keeps nothing of a file that fails its checksum", async () => {
    const hub = await startHub(FILES);
    hub.faults.push((_request, response, bytes) => response.end(Buffer.alloc(bytes.length)));
    await expect(fetchUri()).rejects.toThrow(/did not match its checksum/);
    expect(cachedFiles(hub.cache).filter((name) => /\.(gguf|part)$/.test(name))).toEqual([]);
    expect(await holdsModel(fetchUri())).toBe(true);
  });

  it("replaces a stored file that was cut short", async () => {
    await startHub(FILES);
    truncateSync(await fetchUri(), 10);
    expect(await holdsModel(fetchUri())).toBe(true);
  });

  it("waits for another process, shows no half file meanwhile, and resumes once that one is killed", async () => {
    const hub = await startHub(FILES);
    hub.faults.push(sendThird(() => {}));
    const script = `
      import { fetchModel } from "./src/hub/store.ts";
      import { parseHubUri } from "./src/hub/uri.ts";
      const reporter = { step() {}, progress: (_, done) => done === 1e6 && console.log(done) };
      await fetchModel(parseHubUri("${URI}"), { reporter, signal: new AbortController().signal });`;
    const other = spawn(process.execPath, ["--import", "tsx", "--input-type=module", "--eval", script]);
    await once(other.stdout, "data");
    const reporter = recordingReporter();
    const waiting = fetchUri(URI, reporter);
    await vi.waitUntil(() => reporter.steps[0]?.startsWith("Waiting"), 30_000);
    expect(await storedModel(parseHubUri(URI))).toBeUndefined();
    other.kill("SIGKILL");
    await once(other, "exit");
    utimesSync(
      join(
        hub.cache,
        cachedFiles(hub.cache).find((name) => name.endsWith("lock")),
      ),
      0,
      0,
    );
    expect(await holdsModel(waiting)).toBe(true);
    expect(hub.downloads.map(({ headers }) => headers.range)).toEqual(["bytes=0-", "bytes=1000000-"]);
  });

  it("fetches every part of a split model", async () => {
    await startHub({ "q4/big-00001-of-00002.gguf": BYTES, "q4/big-00002-of-00002.gguf": Buffer.from("rest") });
    const path = await fetchUri("hf:acme/big/q4/big-00001-of-00002.gguf#v2");
    expect(path).toMatch(/big-00001-of-00002\.gguf$/);
    expect(readFileSync(join(dirname(path), "big-00002-of-00002.gguf"), "utf8")).toBe("rest");
  });

  it("gives HF_TOKEN to the hub and not to its storage", async () => {
    const hub = await startHub(FILES);
    vi.stubEnv("HF_TOKEN", "test-token-1234");
    await fetchUri();
    expect(hub.asked.every(({ headers }) => headers.authorization === "Bearer test-token-1234")).toBe(true);
    expect(hub.downloads.map(({ headers }) => headers.authorization)).toEqual([undefined]);
  });

  it("explains a file that the hub lacks, and DOCVOUCH_OFFLINE", async () => {
    const hub = await startHub(FILES);
    await expect(fetchUri("hf:acme/tiny/other.gguf")).rejects.toThrow(/no such model or file/);
    hub.asked.length = 0;
    vi.stubEnv("DOCVOUCH_OFFLINE", "1");
    await expect(fetchUri()).rejects.toThrow(/DOCVOUCH_OFFLINE forbids/);
    expect(hub.asked).toEqual([]);
  });

  it.each(["hf:", "hf:acme", "hf:../x:Q4", "hf:acme/tiny/../../x.gguf", "hf:acme/tiny/weights.bin"])(
    "refuses %s",
    (uri) => expect(() => parseHubUri(uri)).toThrow(UserError),
  );
});

describe("auto's choice", () => {
  it.each([
    [64, 24, /9B/],
    [16, 8, /4B/],
    [16, 2, /E2B/],
    [4, 0, /0\.8B/],
  ])("fits %d GiB of memory and %d GiB on the GPU", async (memory, gpuMemory, name) => {
    expect((await chooseModel({ memory: memory * GIB, gpuMemory: gpuMemory * GIB })).uri).toMatch(name);
  });

  it("is none for too little memory", async () => {
    await expect(chooseModel({ memory: GIB, gpuMemory: 0 })).rejects.toThrow(/too little/);
  });

  it("is a lesser model that is stored, when offline", async () => {
    await startHub(FILES);
    const { uri } = await chooseModel({ memory: 4 * GIB, gpuMemory: 0 });
    await fetchUri(uri);
    vi.stubEnv("DOCVOUCH_OFFLINE", "1");
    expect((await chooseModel({ memory: 64 * GIB, gpuMemory: 24 * GIB })).uri).toBe(uri);
  });
});

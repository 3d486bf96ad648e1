import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, renameSync } from "node:fs";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { fetchedOrSkipped, pip, TEST_CACHE } from "../../support/models.ts";

/** This wheel holds llama.cpp's own server, ready built. */
const WHEEL = "xllamacpp==2026.10.11549";
const SCRIPT = `
import sys, xllamacpp
params = xllamacpp.CommonParams()
params.model.path = sys.argv[1]
params.n_ctx, params.n_parallel, params.warmup = 1024, 1, False
params.cpuparams.n_threads = params.cpuparams_batch.n_threads = 1
params.hostnames = ["127.0.0.1"]
server = xllamacpp.Server(params)
print(server.listening_address, flush=True)
sys.stdin.read()
`;

/** The folder that the server is installed in, once. */
export function llamaServerFolder() {
  return fetchedOrSkipped("llama.cpp's server", () => {
    const folder = join(TEST_CACHE, WHEEL.replace("==", "-"));
    if (existsSync(folder)) return folder;
    pip("install", "--target", `${folder}.${process.pid}`, WHEEL);
    renameSync(`${folder}.${process.pid}`, folder);
    return folder;
  });
}

/** The process also ends with the test's, since it waits on its standard input. */
export async function startLlamaServer(folder: string, model: string) {
  const server = spawn("python3", ["-c", SCRIPT, model], { cwd: folder, stdio: ["pipe", "pipe", "ignore"] });
  const exited = once(server, "exit");
  for await (const url of createInterface(server.stdout)) {
    if (url.startsWith("http://")) return { url, stop: () => server.kill("SIGKILL") && exited };
  }
  throw new Error("llama.cpp's server did not start");
}

import { once } from "node:events";
import { existsSync } from "node:fs";
import { createServer } from "node:net";
import { delimiter, join } from "node:path";

/** Where none of `names` is installed this warns and gives nothing, or throws under DOCVOUCH_TEST_STRICT=1. */
export function findProgram(title: string, names: string[], moreFolders: string[] = []) {
  const folders = [...(process.env.PATH ?? "").split(delimiter), ...moreFolders];
  const path = folders.flatMap((folder) => names.map((name) => join(folder, name))).find(existsSync);
  if (path) return path;
  if (process.env.DOCVOUCH_TEST_STRICT === "1") throw new Error(`${title} is not installed.`);
  process.stderr.write(`\n*** SKIPPING the tests that need ${title}, which is not installed. ***\n\n`);
  return undefined;
}

export async function freePort() {
  const server = createServer().listen(0, "127.0.0.1");
  await once(server, "listening");
  const { port } = server.address();
  await new Promise((resolve) => server.close(resolve));
  return String(port);
}

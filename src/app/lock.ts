import { mkdir, rm } from "node:fs/promises";
import { connect, createServer, type Server } from "node:net";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { errorCode } from "../base/errors.ts";
import { shortHash } from "../base/hash.ts";

const MAX_SOCKET_PATH = 100;

interface Lock {
  release(): Promise<void>;
}

/**
 * Takes the lock at `path`, unless a live process holds it. The lock is a listening socket: it dies with its holder,
 * even on SIGKILL, and unlike a process id it means the same in every container that mounts the folder.
 */
export async function tryLock(path: string): Promise<Lock | undefined> {
  await mkdir(dirname(path), { recursive: true });
  const address = socketAddress(path);
  let server = await listen(address);
  if (!server && !(await answers(address))) {
    await rm(address, { force: true });
    server = await listen(address);
  }
  return server && { release: () => new Promise((resolve) => server.close(() => resolve())) };
}

function socketAddress(path: string): string {
  const name = `docvouch-${shortHash(path, 24)}`;
  if (process.platform === "win32") return `\\\\.\\pipe\\${name}`;
  return Buffer.byteLength(path) > MAX_SOCKET_PATH ? join(tmpdir(), name) : path;
}

function listen(address: string): Promise<Server | undefined> {
  return new Promise((resolve, reject) => {
    const server = createServer((socket) => socket.destroy()).unref();
    server.on("error", (error) => (errorCode(error) === "EADDRINUSE" ? resolve(undefined) : reject(error)));
    server.listen(address, () => resolve(server));
  });
}

function answers(address: string): Promise<boolean> {
  return new Promise((resolve) => {
    const socket = connect(address, () => resolve(true)).resume();
    socket.on("error", (error) => resolve(!["ECONNREFUSED", "ENOENT"].includes(errorCode(error) ?? "")));
  });
}

import { lstat, mkdir, readdir, rm } from "node:fs/promises";
import { join } from "node:path";
import { readCached, writeCached } from "../../repo/cache.ts";
import { tryLock } from "../lock.ts";
import type { Repository } from "../task.ts";

const USAGE_FILE = "usage.json";

export interface Workplace {
  cloneFolder: string;
  cacheFolder: string;
}

interface Usage {
  bytes: number;
  usedAt: number;
}

/** Each repository's clone and index, kept between jobs. Workers on one machine may share the folder. */
export class Folders {
  readonly #root: string;
  readonly #locks: string;

  constructor(dataFolder: string) {
    this.#root = join(dataFolder, "repositories");
    this.#locks = join(dataFolder, "locks");
  }

  /** Lends a repository's folders to `job`, and keeps every other process from deleting them meanwhile. */
  async use<Result>(repository: Repository, job: (place: Workplace) => Promise<Result>): Promise<Result> {
    const name = folderName(repository);
    const lock = await tryLock(join(this.#locks, name));
    if (!lock) throw new Error("Another worker on this machine is still using the repository's clone.");
    const folder = join(this.#root, name);
    try {
      await mkdir(folder, { recursive: true, mode: 0o700 });
      return await job({ cloneFolder: join(folder, "clone"), cacheFolder: join(folder, "cache") });
    } finally {
      await writeCached(join(folder, USAGE_FILE), { bytes: await sizeOf(folder), usedAt: Date.now() });
      await lock.release();
    }
  }

  discard(repository: Repository): Promise<void> {
    return this.#removeIfIdle(folderName(repository));
  }

  /** Deletes the folders of repositories that are not `installed`, then the least recently used down to `maxBytes`. */
  async tidy(installed: () => Promise<Repository[]>, maxBytes: number): Promise<void> {
    // Listed first, so that a repository added meanwhile is not taken for a removed one.
    const names = await readdir(this.#root).catch(() => []);
    if (names.length === 0) return;
    const wanted = new Set((await installed()).map(folderName));
    const folders = await Promise.all(names.map(async (name) => ({ name, ...(await this.#usage(name)) })));
    let keptBytes = 0;
    for (const { name, bytes } of folders.sort((a, b) => b.usedAt - a.usedAt)) {
      if (wanted.has(name) && keptBytes + bytes <= maxBytes) keptBytes += bytes;
      else await this.#removeIfIdle(name);
    }
  }

  async #usage(name: string): Promise<Usage> {
    const folder = join(this.#root, name);
    return (await readCached<Usage>(join(folder, USAGE_FILE))) ?? { bytes: await sizeOf(folder), usedAt: 0 };
  }

  async #removeIfIdle(name: string): Promise<void> {
    const lock = await tryLock(join(this.#locks, name));
    if (lock) await rm(join(this.#root, name), { recursive: true, force: true, maxRetries: 3 }).finally(lock.release);
  }
}

function folderName({ installation, id }: Repository): string {
  return `${installation}-${id}`;
}

export async function sizeOf(folder: string): Promise<number> {
  const paths = await readdir(folder, { recursive: true }).catch(() => []);
  const files = await Promise.all(paths.map((path) => lstat(join(folder, path)).catch(() => undefined)));
  return files.reduce((bytes, file) => bytes + (file?.size ?? 0), 0);
}

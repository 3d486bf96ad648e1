import type { Stats } from "node:fs";
import type { Git } from "./git.ts";
import type { Content } from "./snapshot.ts";

/** A file system may give two writes this close together the same time. */
const SETTLED_MS = 2000;
const MAX_BYTES = 128 * 1024 * 1024;

function isSame(a: Stats, b: Stats | undefined): boolean {
  return a.ino === b?.ino && a.size === b.size && a.mtimeMs === b.mtimeMs && a.ctimeMs === b.ctimeMs;
}

/**
 * What a server keeps of a work tree between readings. A file that has not changed gives the same buffer again, so
 * whatever is derived from that buffer can be kept with it.
 */
export class WorkTreeMemory {
  git?: Git;
  readonly #files = new Map<string, { stats: Stats; bytes: Buffer }>();
  #size = 0;

  /** Forgets the files that changed, and gives the way to read the tree as it is now. */
  reopen(git: Git | undefined, onDisk: ReadonlyMap<string, Stats>): (path: string, read: () => Content) => Content {
    const settled = Date.now() - SETTLED_MS;
    this.git = git;
    for (const [path, { stats, bytes }] of this.#files) {
      if (isSame(stats, onDisk.get(path))) continue;
      this.#files.delete(path);
      this.#size -= bytes.length;
    }
    return (path, read) => {
      const [known, stats] = [this.#files.get(path), onDisk.get(path)];
      if (known && isSame(known.stats, stats)) return known.bytes;
      const bytes = read();
      if (!known && stats && stats.ctimeMs < settled && typeof bytes !== "string" && this.#size < MAX_BYTES) {
        this.#files.set(path, { stats, bytes });
        this.#size += bytes.length;
      }
      return bytes;
    };
  }
}

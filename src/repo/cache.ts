import { readFile } from "node:fs/promises";
import { homedir } from "node:os";
import { join, resolve } from "node:path";
import { shortHash } from "../base/hash.ts";
import { writeAtomically } from "./write.ts";

/** Holds `models/`, which all repositories share, and one folder for each repository. */
export function cacheRoot(): string {
  const { DOCVOUCH_CACHE, XDG_CACHE_HOME, LOCALAPPDATA } = process.env;
  return resolve(DOCVOUCH_CACHE || join(XDG_CACHE_HOME || LOCALAPPDATA || join(homedir(), ".cache"), "docvouch"));
}

/** The folder for one repository's facts and index. `key` is its path or its `owner/name`. */
export function repositoryCache(key: string): string {
  return join(cacheRoot(), "repositories", shortHash(key, 16));
}

/** A missing or damaged cache file reads as absent, since everything in it can be rebuilt. */
export async function readCached<Value>(path: string): Promise<Value | undefined> {
  try {
    return JSON.parse(await readFile(path, "utf8"));
  } catch {
    return undefined;
  }
}

/** A cache that cannot be written only costs time, so it never fails a job. */
export async function writeCached(path: string, value: unknown): Promise<void> {
  await writeAtomically(path, JSON.stringify(value), { isDisposable: true }).catch(() => {});
}

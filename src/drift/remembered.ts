import { join } from "node:path";
import { shortHash } from "../base/hash.ts";
import type { ProseResult, Writer } from "../model/writer.ts";
import { readCached, writeCached } from "../repo/cache.ts";

const MAX_REMEMBERED = 500;

/** A finding stays until someone merges its fix, and asking about it again would load the model on every push. */
export function remembering(writer: Writer, cacheFolder: string): Writer["write"] {
  const file = join(cacheFolder, "rewrites.json");
  return async (request) => {
    const key = shortHash(JSON.stringify([writer.identity, request.instruction]), 16);
    const known = Object((await readCached(file)) ?? {}) as Record<string, ProseResult | undefined>;
    const remembered = known[key];
    if (remembered && !(remembered.written && request.reject?.(String(remembered.text)))) return remembered;
    const result = await writer.write(request);
    if (result.written || result.reason !== "no-model") {
      await writeCached(file, Object.fromEntries([...Object.entries(known), [key, result]].slice(-MAX_REMEMBERED)));
    }
    return result;
  };
}

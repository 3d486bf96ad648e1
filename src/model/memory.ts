import { join } from "node:path";
import { lazy } from "../base/collections.ts";
import { shortHash } from "../base/hash.ts";
import { readCached, writeCached } from "../repo/cache.ts";
import type { ProseRequest, ProseResult, Writer } from "./writer.ts";

const MAX_REMEMBERED = 1000;

/** What a model has written or failed to write, so that no run asks it the same thing again. */
export class ProseMemory {
  readonly #writer: Writer;
  readonly #file: string;
  readonly #asked = new Map<string, Promise<ProseResult | undefined>>();
  readonly #known = lazy(async () => {
    const cached = await readCached<[string, ProseResult | null][]>(this.#file);
    return new Map(Array.isArray(cached) && cached.every(Array.isArray) ? cached : []);
  });

  constructor(writer: Writer, cacheFolder: string, name: string) {
    this.#writer = writer;
    this.#file = join(cacheFolder, `${name}.json`);
  }

  /** `basis` is all that the request depends on. Nothing where there turns out to be no request. */
  write(basis: string, request: () => Promise<ProseRequest | undefined>): Promise<ProseResult | undefined> {
    const key = shortHash(`${this.#writer.identity}\n${basis}`, 16);
    const result = this.#asked.get(key) ?? this.#write(key, request);
    this.#asked.set(key, result);
    return result;
  }

  async #write(key: string, request: () => Promise<ProseRequest | undefined>): Promise<ProseResult | undefined> {
    if (!this.#writer.enabled) return { written: false, reason: "no-model", message: "it needs a model" };
    const known = await this.#known();
    if (known.has(key)) return known.get(key) ?? undefined;
    const asked = await request();
    const result = asked && (await this.#writer.write(asked));
    if (!result || result.written || result.reason === "rejected") {
      await writeCached(this.#file, [...known.set(key, result ?? null)].slice(-MAX_REMEMBERED));
    }
    return result;
  }
}

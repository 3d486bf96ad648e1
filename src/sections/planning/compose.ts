import { join } from "node:path";
import { lazy } from "../../base/collections.ts";
import { shortHash } from "../../base/hash.ts";
import type { SkipReason } from "../../base/plan.ts";
import type { ManagedSection, SectionContent } from "../../markdown/markers.ts";
import { blocks } from "../../markdown/render.ts";
import type { Writer } from "../../model/writer.ts";
import { readCached, writeCached } from "../../repo/cache.ts";
import type { Draft, ProseSlot, SectionScope, Source } from "../section.ts";

const MAX_REMEMBERED = 500;

export interface Composed extends SectionContent {
  sources: readonly Source[];
}

/** Why a section has no text. */
export interface Shortfall {
  reason: SkipReason;
  message: string;
}

type Prose = { text: string; sources: readonly Source[] } | Shortfall;

function proseHash({ basis }: ProseSlot, { material: { config } }: SectionScope): string {
  return shortHash(JSON.stringify([basis, config.audience, config.style]));
}

/** The hash of all that a section rests on. It holds no line numbers, so code may move without a rewrite. */
export function factsHash(draft: Draft, scope: SectionScope): string {
  // Forks and mirrors of one commit differ in their address.
  const standIns = Object.entries({ ...draft.standIns, ...(scope.url && { [scope.url]: "url" }) });
  const body = standIns.reduce((text, [varying, fixed]) => text.replaceAll(varying, fixed), draft.body ?? "");
  return shortHash(JSON.stringify([draft.opening, draft.prose && proseHash(draft.prose, scope), body]));
}

/** Turns drafts into text. The model is asked only for prose that no earlier run wrote or rejected. */
export class Composer {
  readonly #writer: Writer;
  readonly #rejectionsFile: string;
  readonly #rejections = lazy(async () => {
    const cached = await readCached<[string, Shortfall][]>(this.#rejectionsFile);
    return new Map(Array.isArray(cached) && cached.every(Array.isArray) ? cached : []);
  });

  constructor(writer: Writer, cacheFolder: string) {
    this.#writer = writer;
    this.#rejectionsFile = join(cacheFolder, "rejections.json");
  }

  /** `earlier` holds the versions of the section that a doc or an open proposal has. */
  async compose(
    id: string,
    draft: Draft,
    scope: SectionScope,
    earlier: readonly ManagedSection[],
  ): Promise<Composed | Shortfall> {
    const facts = factsHash(draft, scope);
    const same = earlier.find((section) => section.facts === facts);
    if (same) return { ...same, sources: draft.sources };
    const hash = draft.prose && proseHash(draft.prose, scope);
    const kept = hash && earlier.find(({ prose }) => prose === hash)?.body.split(/\n\s*\n/)[draft.opening ? 1 : 0];
    const prose = kept ? { text: kept, sources: [] } : draft.prose && (await this.#write(draft.prose, scope));
    const written = prose && "text" in prose ? prose : undefined;
    const body = blocks(draft.opening, written?.text, draft.body);
    if (!body && prose && "reason" in prose) return prose;
    return { id, facts, prose: written && hash, body, sources: [...draft.sources, ...(written?.sources ?? [])] };
  }

  async #write(slot: ProseSlot, scope: SectionScope): Promise<Prose> {
    if (!this.#writer.enabled) return { reason: "no-model", message: "it needs a model" };
    const key = shortHash(`${this.#writer.identity}\n${proseHash(slot, scope)}`, 16);
    const rejections = await this.#rejections();
    const remembered = rejections.get(key);
    if (remembered) return remembered;

    const request = await slot.request();
    const { audience, style } = scope.material.config;
    const result = request && (await this.#writer.write({ ...request, audience, style }));
    if (result?.written) return result;
    const shortfall: Shortfall = result ?? { reason: "no-evidence", message: "nothing in the repository bears on it" };
    if (shortfall.reason !== "no-model") {
      rejections.set(key, shortfall);
      await writeCached(this.#rejectionsFile, [...rejections].slice(-MAX_REMEMBERED));
    }
    return shortfall;
  }
}

import { shortHash } from "../../base/hash.ts";
import type { Edit, SkipReason } from "../../base/plan.ts";
import type { ManagedSection, SectionContent } from "../../markdown/markers.ts";
import { ProseMemory } from "../../model/memory.ts";
import type { Writer } from "../../model/writer.ts";
import type { Draft, ProseSlot, SectionScope, Source } from "../section.ts";

/** In place of the hash of its facts, it makes the next run take the section up again. */
const UNFINISHED = "unfinished";

export interface Composed extends SectionContent, Pick<Edit, "citations"> {
  sources: readonly Source[];
  /** Why some of its prose is left for the next run. */
  deferred?: Shortfall;
}

/** Why a section or a piece has no text. */
export interface Shortfall {
  reason: SkipReason;
  message: string;
}

type Piece = { text: string; sources: readonly Source[] } | Shortfall;

function slotHash({ basis }: ProseSlot, { material: { config } }: SectionScope): string {
  return shortHash(JSON.stringify([basis, config.audience, config.style]));
}

/** A formatter may wrap a piece or change its escapes. */
function pieceHash(slot: string, text: string): string {
  return shortHash(slot + text.replace(/[\s\\]/g, ""), 6);
}

/** The hash of all that a section rests on. It holds no line numbers, so code may move without a rewrite. */
export function factsHash(draft: Draft, scope: SectionScope): string {
  // Forks and mirrors of one commit differ in their address.
  const name = scope.main?.implied ? scope.main.name : undefined;
  const standIns = Object.entries({
    ...draft.standIns,
    ...(scope.url && { [scope.url]: "url" }),
    ...(name && { [name]: "name" }),
  });
  const body = standIns.reduce((text, [varying, fixed]) => text.replaceAll(varying, fixed), draft.body ?? "");
  const slots = draft.prose?.slots.map((slot) => slotHash(slot, scope)).join();
  return shortHash(JSON.stringify([null, slots || null, body]));
}

/** The piece that an earlier version of the section has for the same evidence. */
function keptPiece(slot: string, earlier: readonly ManagedSection[]): string | undefined {
  for (const { body, prose = "" } of earlier) {
    const candidates = prose ? body.split(/\n\s*\n|(?<!\\)\|/).map((text) => text.trim()) : [];
    const kept = candidates.find((text) => prose.split(",").includes(pieceHash(slot, text)));
    if (kept) return kept;
  }
  return undefined;
}

/** Turns drafts into text. The model is asked only for prose that no earlier run wrote or rejected. */
export class Composer {
  readonly #memory: ProseMemory;

  constructor(writer: Writer, cacheFolder: string) {
    this.#memory = new ProseMemory(writer, cacheFolder, "prose");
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

    const slots = draft.prose?.slots ?? [];
    const hashes = slots.map((slot) => slotHash(slot, scope));
    const pieces = await Promise.all(
      slots.map((slot, at) => {
        const kept = keptPiece(hashes[at] ?? "", earlier);
        return kept ? { text: kept, sources: [] } : this.#write(slot, scope);
      }),
    );
    const texts = pieces.map((piece) => ("text" in piece ? piece.text : undefined));
    const shortfalls = pieces.filter((piece) => "reason" in piece);
    const deferred = shortfalls.find(({ reason }) => reason === "out-of-time");
    const body = (texts.some(Boolean) ? draft.prose?.render(texts) : draft.body) ?? "";
    if (!body && shortfalls[0]) return deferred ?? shortfalls[0];

    const written = pieces.filter((piece) => "text" in piece).filter(({ sources }) => sources.length > 0);
    return {
      id,
      facts: deferred ? UNFINISHED : facts,
      prose: texts.flatMap((text, at) => (text ? [pieceHash(hashes[at] ?? "", text)] : [])).join() || undefined,
      body,
      deferred,
      sources: [...draft.sources, ...written.flatMap(({ sources }) => sources)],
      citations: written.map(({ text, sources }) => ({ text, evidence: [...sources] })),
    };
  }

  async #write(slot: ProseSlot, scope: SectionScope): Promise<Piece> {
    const { audience, style } = scope.material.config;
    const result = await this.#memory.write(slotHash(slot, scope), async () => {
      const request = await slot.request(async (inner) => {
        const piece = await this.#write(inner, scope);
        return "text" in piece ? piece.text : undefined;
      });
      return request && { ...request, audience, style };
    });
    if (result?.written) return { text: slot.format?.(result.text) ?? result.text, sources: result.sources };
    if (slot.fallback && (!result || result.reason === "rejected")) return this.#write(slot.fallback, scope);
    return result ?? { reason: "no-evidence", message: "nothing in the repository bears on it" };
  }
}

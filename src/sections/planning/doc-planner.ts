import { uniqueBy } from "../../base/collections.ts";
import { UserError } from "../../base/errors.ts";
import type { Edit, Skip, SkipReason } from "../../base/plan.ts";
import { listed } from "../../base/text.ts";
import type { Profile } from "../../brief/profile.ts";
import { SECTION_IDS } from "../../config/writing.ts";
import { type ManagedSection, managedSections, wrapSection } from "../../markdown/markers.ts";
import type { Doc } from "../../markdown/parse.ts";
import { blocks, heading, plain } from "../../markdown/render.ts";
import { representable } from "../../repo/encoding.ts";
import { PROMPTED_PREFIX } from "../prompted.ts";
import type { Section } from "../section.ts";
import { type Composed, type Composer, factsHash, type Shortfall } from "./compose.ts";
import { explain, labelOf } from "./explain.ts";
import { headingWords, type OutlineHeading, outlineOf } from "./outline.ts";
import { placeIn, rankOf } from "./placement.ts";
import { asFormatted } from "./prettier.ts";
import { NAMED_SECTIONS, type Target } from "./targets.ts";

const NO_EVIDENCE: Shortfall = { reason: "no-evidence", message: "the code gives no evidence for it" };

interface DocSource {
  target: Target;
  doc: Doc;
  /** Absent for a new file. */
  bytes?: Buffer;
  /** The same doc's sections in the bot's open proposal. */
  proposed: readonly ManagedSection[];
  composer: Composer;
  profile(): Promise<Profile>;
}

/** Decides what happens to each section of one doc. */
export class DocPlanner {
  readonly skips: Skip[] = [];
  readonly #managed: readonly ManagedSection[];
  readonly #outline: readonly OutlineHeading[];
  readonly #source: DocSource;

  constructor(source: DocSource) {
    this.#source = source;
    this.#managed = managedSections(source.doc);
    this.#outline = outlineOf(source.doc);
  }

  /** Sections that are inserted at one place come in the order of reading. */
  async edits(): Promise<Edit[]> {
    const { asked, offered } = this.#source.target;
    const missing = uniqueBy([...asked, ...offered], ({ id }) => id)
      .filter(({ id }) => !this.#managed.some((section) => section.id === id))
      .sort((a, b) => rankOf(a) - rankOf(b));
    const edits = await Promise.all([
      ...this.#managed.map((section) => this.#refresh(section)),
      ...missing.map((section) => this.#insert(section)),
    ]);
    return edits.filter((edit) => edit !== undefined);
  }

  #skip(reason: SkipReason, message: string): undefined {
    this.skips.push({ subject: this.#source.doc.file, reason, message });
  }

  #sectionFor({ id, line, body }: ManagedSection): Section | undefined {
    const { target, doc } = this.#source;
    const section = [...target.asked, ...NAMED_SECTIONS].find((each) => each.id === id);
    if (section) return section;
    if (body || id.startsWith(PROMPTED_PREFIX)) {
      return this.#skip(
        "unsupported",
        `${doc.file}:${line}: nothing defines the section "${id}", so it stays as it is. Add it to the config, or remove its markers.`,
      );
    }
    throw new UserError(`${doc.file}:${line}: "${id}" is not a section.`, `The sections are ${listed(SECTION_IDS)}.`);
  }

  async #write(section: Section, depth: number, current?: ManagedSection): Promise<Composed | Shortfall | "unchanged"> {
    const { doc, composer, proposed, profile, bytes } = this.#source;
    const scope = { ...(await profile()), file: doc.file, depth };
    const draft = await section.draft(scope);
    if (!draft) return NO_EVIDENCE;
    if (current?.facts === factsHash(draft, scope)) return "unchanged";
    const earlier = [...proposed.filter(({ id }) => id === section.id), ...(current ? [current] : [])];
    const composed = await composer.compose(section.id, draft, scope, earlier);
    const deferred = "body" in composed ? composed.deferred : composed.reason === "out-of-time" && composed;
    if (deferred) this.#skip(deferred.reason, `${doc.file}: some prose is not written yet: ${deferred.message}.`);
    return "body" in composed
      ? { ...composed, body: representable(await asFormatted(composed.body, scope), bytes) }
      : composed;
  }

  async #refresh(current: ManagedSection): Promise<Edit | undefined> {
    const { doc } = this.#source;
    if (current.edited) {
      return this.#skip(
        "hand-written",
        `${doc.file}:${current.line}: a person edited "${current.id}", so it stays. Delete its text to have it written again, or its markers to keep it without this notice.`,
      );
    }
    const section = this.#sectionFor(current);
    if (!section) return undefined;
    const above = this.#outline.findLast(({ end }) => end <= current.start);
    const result = await this.#write(section, above?.depth ?? 1, current);
    if (result === "unchanged") return undefined;
    const place = { file: doc.file, start: current.start, end: current.end };
    if ("body" in result) {
      // A new hash on the same text is not worth a change.
      if (result.body === current.body) return undefined;
      return { ...place, text: wrapSection(doc.file, result), ...explain(section, result, current.body) };
    }
    if (result.reason !== "no-evidence" || !current.body) {
      return this.#skip(
        result.reason,
        `${doc.file}:${current.line}: did not write ${labelOf(section)}: ${result.message}.`,
      );
    }
    const summary = `Removes ${labelOf(section)}: ${result.message}.`;
    return {
      ...place,
      start: this.#removalStart(section, current, above),
      text: "",
      summary,
      author: "facts",
      evidence: [],
    };
  }

  /** A heading that docvouch wrote goes with its section, unless a person added text under it. */
  #removalStart(section: Section, { start, end }: ManagedSection, above: OutlineHeading | undefined): number {
    const { text } = this.#source.doc;
    const next = this.#outline.find((each) => each.start >= end && each.depth <= (above?.depth ?? 0));
    const isOurs = above && above.index > 0 && above.words === headingWords(section.heading ?? "");
    const alone = isOurs && !text.slice(above.end, start).trim() && !text.slice(end, next?.start).trim();
    const from = alone ? above.start : start;
    return from >= 2 && text.startsWith("\n\n", from - 2) ? from - 2 : from;
  }

  async #insert(section: Section): Promise<Edit | undefined> {
    const { doc, target } = this.#source;
    const isAsked = target.asked.includes(section);
    if (!isAsked && section.suits?.(await this.#source.profile()) === false) return undefined;
    const placement = placeIn(doc, section, this.#managed);
    if ("taken" in placement) {
      const markers = `<!-- docvouch:start ${section.id} --> and <!-- docvouch:end ${section.id} -->`;
      const message = `${doc.file}:${placement.taken?.line ?? 1}: ${labelOf(section)} is already written by hand, so it stays. To add a managed one, put ${markers} where it should go.`;
      return isAsked ? this.#skip("hand-written", message) : undefined;
    }
    const result = await this.#write(section, placement.depth);
    if (result === "unchanged") return undefined;
    if (!("body" in result)) {
      return isAsked
        ? this.#skip(result.reason, `${doc.file}: left out ${labelOf(section)}: ${result.message}.`)
        : undefined;
    }
    const title = placement.needsHeading && heading(placement.depth, plain(section.heading ?? ""));
    const text = blocks(title, wrapSection(doc.file, result));
    const at = placement.after ?? 0;
    const spaced = placement.after === undefined ? `${text}\n\n` : `\n\n${text}`;
    return { file: doc.file, start: at, end: at, text: spaced, ...explain(section, result, "") };
  }
}

import * as z from "zod";
import { shortHash } from "../../../base/hash.ts";
import type { Edit, Plan } from "../../../base/plan.ts";
import type { Config } from "../../../config/schema.ts";
import { SECTION_IDS } from "../../../config/writing.ts";
import { marked, noteOf } from "../../../github/comments.ts";
import type { Pull } from "../../../github/pulls.ts";
import { decode } from "../../../repo/encoding.ts";

const MAX_KEYS = 2000;

const memorySchema = z.object({
  /** A key for each proposed edit. They count as declined once the pull request is closed unmerged. */
  edits: z.array(z.string().regex(/^\w+$/)).default([]),
  /** A hash of the title that docvouch gave, to tell whether a person changed it. */
  title: z.string().regex(/^\w+$/).optional(),
  sections: z.array(z.enum(SECTION_IDS)).optional(),
  onboarding: z.boolean().optional(),
  audit: z.boolean().optional(),
});

/** What a pull request's body remembers, so that no state is kept anywhere else. */
export type Memory = z.output<typeof memorySchema>;

export function memoryOf(pull: Pull | undefined): Memory | undefined {
  try {
    return memorySchema.parse(JSON.parse(noteOf("proposal", pull?.body ?? null) ?? ""));
  } catch {
    return undefined;
  }
}

export function withMemory(memory: Memory, markdown: string): string {
  return marked(
    "proposal",
    JSON.stringify({ ...memory, edits: [...new Set(memory.edits)].slice(0, MAX_KEYS) }),
    markdown,
  );
}

/** A person may open a pull request from the bot's branch, and then its text and its fate are theirs. */
export function isOwnPull(pull: Pull): boolean {
  return memoryOf(pull) !== undefined || pull.user?.type === "Bot";
}

/** Closed unmerged by a person. When docvouch closes one, it empties its memory. */
export function isDeclined(pull: Pull): boolean {
  return pull.state === "closed" && !pull.merged_at && Boolean(memoryOf(pull)?.edits.length);
}

/** The number of the closed pull request in which each edit was declined. */
export function declinedIn(pulls: readonly Pull[]): Map<string, number> {
  const declined = pulls.filter(isDeclined);
  const keys = new Map(
    declined.flatMap((pull) => memoryOf(pull)?.edits.map((key) => [key, pull.number] as const) ?? []),
  );
  for (const key of memoryOf(pulls.find(({ state }) => state === "open"))?.edits ?? []) keys.delete(key);
  return keys;
}

/** Names each edit by what it means, not by its place or by a model's wording, both of which change between runs. */
export function editKeys({ edits, files }: Plan, config: Config): Map<Edit, string> {
  const texts = new Map(files.map(({ file, before }) => [file, before && decode(before)]));
  // A declined addition comes back when the settings ask for something else, not whenever the code changes.
  const asked = [config.sections, config.pages, config.packages];
  const meaningOf = ({ file, start, end, text, author, fixes }: Edit): unknown => {
    if (fixes) return [fixes.kind, fixes.text, fixes.replacement];
    const replaced = texts.get(file)?.slice(start, end);
    if (replaced === undefined) return asked;
    const sections = [...text.matchAll(/docvouch:start (\S+) facts=(\w+)/g)];
    if (sections.length === 0) return [replaced, author === "model" || text];
    return replaced.includes("docvouch:") ? sections.map(([marker]) => marker) : [sections[0]?.[1], asked];
  };
  return new Map(edits.map((edit) => [edit, shortHash(JSON.stringify([edit.file, meaningOf(edit)]))]));
}

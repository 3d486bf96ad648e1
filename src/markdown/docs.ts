import { memoized } from "../base/collections.ts";
import { UserError } from "../base/errors.ts";
import type { Skip } from "../base/plan.ts";
import type { Config } from "../config/schema.ts";
import { limitExceeded, parseDoc } from "../formats/index.ts";
import { folderOf, isExample, isMarkdown, isTest } from "../repo/paths.ts";
import { pathMatcher, type Snapshot } from "../repo/snapshot.ts";
import { type ManagedSection, managedSections, mayHoldMarkers } from "./markers.ts";
import type { Doc } from "./parse.ts";
import type { LinkTargets } from "./validate.ts";

/** A snapshot's Markdown files. Each is parsed when it is first needed, and once. */
export class Docs implements LinkTargets {
  /** The files that the config asks to keep true. */
  readonly files: readonly string[];
  readonly skips: Skip[] = [];
  readonly #snapshot: Snapshot;
  readonly #sections = new Map<string, Promise<ManagedSection[]>>();
  readonly #parsed = new Map<string, Promise<Doc | undefined>>();

  constructor(snapshot: Snapshot, config: Pick<Config, "docs"> = {}) {
    this.#snapshot = snapshot;
    this.files = snapshot.files.filter(isMarkdown).filter(config.docs ? pathMatcher(config.docs) : () => true);
  }

  has(path: string): boolean {
    return this.#snapshot.has(path) || this.#snapshot.isOpaque(path);
  }

  doc(path: string): Promise<Doc | undefined> {
    return memoized(this.#parsed, path, () => this.#parse(path));
  }

  /** The files that may hold managed sections without the config asking for them. */
  async withMarkers(): Promise<string[]> {
    const found: string[] = [];
    for (const file of this.files.filter((path) => !holdsSamples(path)))
      if (await this.#mayHoldMarkers(file)) found.push(file);
    return found;
  }

  /** A file's managed sections. A broken marker is an error, unless it may be a sample. */
  sectionsIn(path: string): Promise<ManagedSection[]> {
    return memoized(this.#sections, path, () => this.#readSections(path));
  }

  async #readSections(path: string): Promise<ManagedSection[]> {
    const doc = (await this.#mayHoldMarkers(path)) ? await this.doc(path) : undefined;
    try {
      return doc ? managedSections(doc) : [];
    } catch (error) {
      if (error instanceof UserError && holdsSamples(path)) return [];
      throw error;
    }
  }

  async #mayHoldMarkers(path: string): Promise<boolean> {
    return isMarkdown(path) && mayHoldMarkers((await this.#snapshot.read(path)) ?? "");
  }

  async #parse(path: string): Promise<Doc | undefined> {
    const text = await this.#snapshot.read(path);
    if (text === undefined) return undefined;
    const skip = limitExceeded(path, text);
    if (skip) this.skips.push(skip);
    return skip ? undefined : parseDoc(path, text);
  }
}

/** Docs in tests and examples hold markers as samples. */
function holdsSamples(path: string): boolean {
  return isTest(path) || isExample(`${folderOf(path)}/`);
}

/** The README that GitHub shows for a folder, in any case and format. */
export function findReadme(snapshot: Snapshot, folder = ""): string | undefined {
  const readmes = [...snapshot.entries.keys()]
    .filter((path) => /(^|\/)readme(\.(md|mdx|markdown|rst|txt|adoc|org))?$/i.test(path))
    .sort((a, b) => Number(isMarkdown(b)) - Number(isMarkdown(a)));
  return (folder ? [folder] : [".github", "", "docs"]).flatMap((place) =>
    readmes.filter((path) => folderOf(path) === place),
  )[0];
}

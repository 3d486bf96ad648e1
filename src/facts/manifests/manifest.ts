import { posix } from "node:path";
import { countLeading } from "../../base/collections.ts";
import type { Location } from "../../base/plan.ts";
import { escapeRegExp, Lines, wholeName } from "../../base/text.ts";
import { folderOf, resolveInside } from "../../repo/paths.ts";
import type { Snapshot } from "../../repo/snapshot.ts";
import type { Fact } from "../types.ts";

export type ManifestReader = (manifest: Manifest) => Fact[] | Promise<Fact[]>;

/** A reader loads on first use, so a project pays only for the parsers of its own manifests. */
export type ManifestEntry = [name: RegExp, load: () => Promise<{ read: ManifestReader }>];

/** A manifest that its own tool would refuse. */
export class BrokenManifest extends Error {
  readonly line: number;

  constructor(message: string, line = 1) {
    super(message);
    this.line = line;
  }
}

// Each search for a key may scan the whole file, so a manifest with more keys gets only its sections' lines.
const MAX_SEARCHES = 3000;

export class Manifest {
  readonly path: string;
  readonly folder: string;
  readonly text: string;
  readonly snapshot: Snapshot;
  readonly lines: Lines;
  readonly #offsets = new Map<string, number>();

  constructor(path: string, text: string, snapshot: Snapshot) {
    this.path = path;
    this.folder = folderOf(path);
    this.text = text;
    this.snapshot = snapshot;
    this.lines = new Lines(text);
  }

  get name(): string {
    return posix.basename(this.path);
  }

  atLine(line: number): Location {
    return { file: this.path, line };
  }

  atOffset(offset: number): Location {
    return this.atLine(this.lines.lineAt(offset));
  }

  /** Where a nested key is written: each key is looked for after the one before. The parsers keep no positions. */
  at(...keys: string[]): Location {
    let offset = 0;
    for (const [depth, key] of keys.entries()) {
      const id = keys.slice(0, depth + 1).join("\n");
      if (!this.#offsets.has(id) && this.#offsets.size < MAX_SEARCHES) this.#offsets.set(id, this.#find(key, offset));
      offset = this.#offsets.get(id) ?? offset;
    }
    return this.atOffset(offset);
  }

  #find(key: string, from: number): number {
    const name = key.slice(0, 200);
    const asKey = `(?<=^[ \\t]{0,40}|["'[.<{] ?)${escapeRegExp(name)}(?=["']? {0,40}[:=\\].>])`;
    for (const source of [asKey, wholeName(name)]) {
      const pattern = new RegExp(source, "gm");
      pattern.lastIndex = from;
      const match = pattern.exec(this.text);
      if (match) return match.index;
    }
    return from;
  }

  /** The repository path of the first of these relative paths that is a file. */
  firstFile(...candidates: (string | undefined)[]): string | undefined {
    return candidates
      .map((candidate) => candidate && resolveInside(this.folder, candidate))
      .find((path) => path && this.snapshot.entries.get(path)?.type === "file");
  }

  /** The project's files below a folder, as paths relative to that folder. */
  filesIn(relative: string): string[] {
    const folder = resolveInside(this.folder, relative);
    if (folder === undefined) return [];
    const prefix = folder && `${folder}/`;
    const { files } = this.snapshot;
    const [start, end] = [prefix, `${prefix}\uffff`].map((bound) => countLeading(files, (path) => path < bound));
    return files.slice(start, end).map((path) => path.slice(prefix.length));
  }
}

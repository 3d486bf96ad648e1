import { BlobReader } from "../../repo/blob-reader.ts";
import type { Git } from "../../repo/git.ts";
import { type Content, type Entry, Snapshot } from "../../repo/snapshot.ts";
import { type Commit, DIFF, inputFor } from "./log.ts";

/** A path that a commit changed, and what it was before. */
interface Undo {
  path: string;
  before?: Entry;
  isDeleted: boolean;
}

const ENTRY_TYPES: Record<string, Entry["type"]> = { "120000": "symlink", "160000": "submodule" };

/**
 * The snapshots along a line of commits, made by undoing them from its tip. Starting git for each one instead would
 * take most of a run's time.
 */
export class Trees {
  readonly #git: Git;
  readonly #tip: Snapshot;
  readonly #commits: readonly Commit[];
  readonly #undos: ReadonlyMap<string, Undo[]>;
  readonly #blobs: BlobReader;
  readonly #contents = new Map<string, Promise<Content>>();

  private constructor(git: Git, tip: Snapshot, commits: readonly Commit[], undos: Map<string, Undo[]>) {
    this.#git = git;
    this.#tip = tip;
    this.#commits = commits;
    this.#undos = undos;
    this.#blobs = new BlobReader(git);
  }

  /** This reads no file, so it also works in a partial clone. */
  static async along(git: Git, tip: Snapshot, commits: readonly Commit[]): Promise<Trees> {
    const output = await git.attempt([...DIFF, "-z", "--raw"], { input: inputFor(commits) });
    const records = output?.split("\0") ?? [];
    const undos = new Map<string, Undo[]>();
    let current: Undo[] = [];
    for (let at = 0; at < records.length; at++) {
      const [mode = "", , id, , status] = (records[at] as string).split(" ");
      if (mode.startsWith(":")) {
        const before = { type: ENTRY_TYPES[mode.slice(1)] ?? "file", executable: mode === ":100755", id };
        current.push({
          path: records[++at] ?? "",
          before: status === "A" ? undefined : before,
          isDeleted: status === "D",
        });
      } else {
        current = [];
        undos.set(mode, current);
      }
    }
    return new Trees(git, tip, commits, undos);
  }

  deletedBy({ id }: Commit): string[] {
    return (this.#undos.get(id) ?? []).filter(({ isDeleted }) => isDeleted).map(({ path }) => path);
  }

  /** The snapshot this many commits before the tip. */
  at(distance: number): Snapshot {
    if (distance === 0) return this.#tip;
    const entries = new Map(this.#tip.entries);
    for (const { id } of this.#commits.slice(0, distance)) {
      for (const { path, before } of this.#undos.get(id) ?? [])
        before ? entries.set(path, before) : entries.delete(path);
    }
    const own = new Set(this.#tip.files);
    return new Snapshot({
      root: this.#tip.root,
      git: this.#git,
      commit: this.#commits[distance - 1]?.parent,
      entries,
      foreign: (path) => this.#tip.entries.has(path) && !own.has(path),
      load: (path) => this.#load(entries.get(path)?.id ?? ""),
    });
  }

  #load(id: string): Promise<Content> {
    const content = this.#contents.get(id) ?? this.#blobs.read(id);
    this.#contents.set(id, content);
    return content;
  }
}

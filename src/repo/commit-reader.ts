import { memoized } from "../base/collections.ts";
import { UserError } from "../base/errors.ts";
import type { Git } from "./git.ts";
import { ObjectReader } from "./object-reader.ts";
import { type Content, type Entry, MAX_FILES, tooManyFiles } from "./snapshot.ts";

type Child = { name: string } & ({ entry: Entry } | { tree: string });

const ENTRY_TYPES: Record<string, Entry["type"]> = { "120000": "symlink", "160000": "submodule" };
const MAX_TREE_BYTES = 32 * 1024 * 1024;
const readers = new WeakMap<Git, CommitReader>();

/**
 * Lists the files of commits. A search of history opens hundreds that share nearly all their trees, so each tree is
 * parsed once, and all go through one process.
 */
export class CommitReader {
  readonly #git: Git;
  readonly #objects: ObjectReader;
  readonly #trees = new Map<string, Child[]>();

  static of(git: Git): CommitReader {
    return memoized(readers, git, () => new CommitReader(git));
  }

  private constructor(git: Git) {
    this.#git = git;
    this.#objects = new ObjectReader(git);
  }

  blob(id: string): Promise<Content> {
    return this.#objects.read(id);
  }

  /** The commit's id and its root tree's; nothing if there is no such commit. */
  async find(ref: string): Promise<{ commit: string; tree: string } | undefined> {
    const treeOf = async (id: string): Promise<string | undefined> =>
      /^tree (\w+)\n/.exec((await this.#objects.read(id, MAX_TREE_BYTES)).toString())?.[1];
    const direct = /^[\da-f]{40}$/.test(ref) && (await treeOf(ref));
    if (direct) return { commit: ref, tree: direct };
    const commit = await this.#git.resolve(ref);
    const tree = commit && (await treeOf(commit));
    return commit && tree ? { commit, tree } : undefined;
  }

  async entries(tree: string): Promise<Map<string, Entry>> {
    const entries = new Map<string, Entry>();
    let folders = 0;
    for (let level = [{ prefix: "", tree }]; level.length > 0; ) {
      await Promise.all([...new Set(level.map((folder) => folder.tree))].map((id) => this.#load(id)));
      const below: typeof level = [];
      for (const { prefix, tree: id } of level) {
        for (const child of this.#trees.get(id) ?? []) {
          if ("entry" in child) entries.set(prefix + child.name, child.entry);
          else below.push({ prefix: `${prefix}${child.name}/`, tree: child.tree });
        }
        // A few trees that contain each other many times can stand for billions of files.
        if (Math.max(entries.size, folders + below.length) > MAX_FILES) throw tooManyFiles("The commit");
      }
      folders += below.length;
      level = below;
    }
    return entries;
  }

  async #load(id: string): Promise<void> {
    if (this.#trees.has(id)) return;
    const bytes = await this.#objects.read(id, MAX_TREE_BYTES);
    if (bytes === "too-large") throw tooManyFiles("The commit");
    if (typeof bytes === "string")
      throw new UserError(`This clone lacks the tree ${id}.`, "Clone it again without --filter=tree.");
    this.#trees.set(id, parseTree(bytes, id.length / 2));
  }
}

/** A tree is a run of records: the mode, a space, the name, a zero byte, and the id as raw bytes. */
function parseTree(bytes: Buffer, idLength: number): Child[] {
  const children: Child[] = [];
  for (let at = 0, end = bytes.indexOf(0); end > at; at = end + 1 + idLength, end = bytes.indexOf(0, at)) {
    const space = bytes.indexOf(" ", at);
    const [mode, name] = [bytes.toString("latin1", at, space), bytes.toString("utf8", space + 1, end)];
    const id = bytes.toString("hex", end + 1, end + 1 + idLength);
    if (/^(\.\.?|\.git|)$|\//i.test(name)) continue;
    if (/^0?40000$/.test(mode)) children.push({ name, tree: id });
    else children.push({ name, entry: { type: ENTRY_TYPES[mode] ?? "file", executable: mode === "100755", id } });
  }
  return children;
}

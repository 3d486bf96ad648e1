import { mkdtemp, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import type { FileChange } from "../base/plan.ts";
import type { Git } from "../repo/git.ts";
import type { Snapshot } from "../repo/snapshot.ts";
import type { Author } from "./author.ts";

/** A commit that exists only in the clone so far. */
export interface NewCommit {
  id: string;
  tree: string;
  parents: string[];
  message: string;
}

/** For a commit that never leaves the clone. */
const NOBODY: Author = { name: "docvouch", email: "docvouch" };

/** The tree of a commit's snapshot, with these files replaced. */
export async function writeTree(
  git: Git,
  { commit, entries }: Snapshot,
  files: readonly Pick<FileChange, "file" | "after">[],
): Promise<string> {
  if (files.length === 0) return git.run(["rev-parse", `${commit}^{tree}`]);
  let input = "";
  for (const { file, after } of files) {
    const blob = await git.run(["hash-object", "-w", "--no-filters", "--stdin"], { input: after });
    input += `${entries.get(file)?.executable ? "100755" : "100644"} ${blob}\t${file}\0`;
  }
  const folder = await mkdtemp(join(tmpdir(), "docvouch-"));
  try {
    const env = { GIT_INDEX_FILE: join(folder, "index") };
    await git.run(["read-tree", `${commit}`], { env });
    await git.run(["update-index", "-z", "--index-info"], { env, input });
    return await git.run(["write-tree"], { env });
  } finally {
    await rm(folder, { recursive: true, force: true });
  }
}

export async function writeCommit(
  git: Git,
  commit: Omit<NewCommit, "id">,
  { name, email }: Author = NOBODY,
): Promise<NewCommit> {
  const parents = commit.parents.flatMap((parent) => ["-p", parent]);
  const env = { GIT_AUTHOR_NAME: name, GIT_AUTHOR_EMAIL: email, GIT_COMMITTER_NAME: name, GIT_COMMITTER_EMAIL: email };
  const options = { env, input: `${commit.message}\n` };
  return { ...commit, id: await git.run(["commit-tree", "--no-gpg-sign", ...parents, commit.tree], options) };
}

/** The tree that merges two commits. Nothing if they conflict, or if git is older than 2.38. */
export function mergedTree(git: Git, ours: string, theirs: string): Promise<string | undefined> {
  return git.attempt(["merge-tree", "--write-tree", "--no-messages", ours, theirs]);
}

export async function isAncestor(git: Git, ancestor: string, commit: string): Promise<boolean> {
  return (await git.attempt(["merge-base", "--is-ancestor", ancestor, commit])) !== undefined;
}

export interface TreeChange {
  file: string;
  mode: string;
  /** All zeros where the file does not exist. */
  before: string;
  after: string;
}

export async function treeChanges(git: Git, from: string, to: string): Promise<TreeChange[]> {
  const records = await git.records(["diff-tree", "-r", "-z", "--no-renames", from, to]);
  return records.flatMap((record, index) => {
    if (index % 2 === 1) return [];
    const [, mode = "", before = "", after = ""] = record.split(" ");
    return [{ file: records[index + 1] ?? "", mode, before, after }];
  });
}

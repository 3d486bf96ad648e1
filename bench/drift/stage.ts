import { readFileSync } from "node:fs";
import { isMarkdown } from "../../src/repo/paths.ts";
import { checkOut, git } from "../support/clones.ts";
import type { Case } from "./score.ts";

export function readCases(file: string): Case[] {
  return readFileSync(file, "utf8")
    .trim()
    .split("\n")
    .map((line) => JSON.parse(line));
}

/** A disposable work tree with a commit's code and its parent's Markdown. The caller removes it. */
export function stage(clones: string, { repo, commit, parent }: Case): string {
  const tree = checkOut(clones, repo, commit);
  const docs = git(tree, "diff-tree", "-r", "-z", "--name-only", parent, commit).split("\0").filter(isMarkdown);
  if (docs.length > 0) git(tree, "restore", "--source", parent, "--staged", "--worktree", "--", ...docs);
  return tree;
}

import { execFileSync } from "node:child_process";
import { existsSync, mkdirSync, mkdtempSync, readdirSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";

export function git(cwd: string, ...args: string[]): string {
  const identity = ["-c", "user.name=bench", "-c", "user.email=bench@example.com"];
  return execFileSync("git", [...identity, ...args], { cwd, encoding: "utf8", maxBuffer: 1 << 28, stdio: "pipe" });
}

/** The git directory of `owner/name` in the folder of clones. A missing one is cloned from GitHub. */
export function cloneOf(clones: string, repository: string): string {
  const folder = resolve(clones, repository.replace("/", "+"));
  const existing = [join(folder, "repo"), folder].find((path) => existsSync(path));
  if (existing) return existing;
  mkdirSync(clones, { recursive: true });
  git(clones, "clone", "--quiet", "--bare", `https://github.com/${repository}.git`, folder);
  return folder;
}

/** A disposable work tree of a repository at a commit. The caller removes it. */
export function checkOut(clones: string, repository: string, commit = "HEAD"): string {
  const tree = mkdtempSync(join(tmpdir(), "docvouch-bench-"));
  git(tree, "clone", "--quiet", "--shared", "--no-checkout", cloneOf(clones, repository), ".");
  git(tree, "remote", "set-url", "origin", `https://github.com/${repository}.git`);
  // A clone may lack its largest blobs: an empty one stands in for each.
  const empty = git(tree, "hash-object", "-w", "/dev/null").trim();
  const objects = git(tree, "rev-list", "--objects", "--no-walk", "--missing=print", commit);
  for (const [, id] of objects.matchAll(/^\?(\w+)/gm)) git(tree, "update-ref", `refs/replace/${id}`, empty);
  git(tree, "checkout", "--quiet", "--force", "--detach", commit);
  return tree;
}

/** Removes every README that GitHub could show for the repository. */
export function removeReadme(tree: string): void {
  for (const folder of [".github", ".", "docs"].map((name) => join(tree, name)).filter((path) => existsSync(path))) {
    for (const name of readdirSync(folder).filter((file) => /^readme(\.|$|[-_]\w+\.)/i.test(file)))
      rmSync(join(folder, name));
  }
}

/** Measures something in a disposable tree, and then removes the tree. */
export function within<Result>(tree: string, measure: (tree: string) => Result): Result {
  try {
    return measure(tree);
  } finally {
    rmSync(tree, { recursive: true, force: true });
  }
}

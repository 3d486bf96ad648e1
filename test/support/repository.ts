import { execFileSync } from "node:child_process";
import { mkdirSync, mkdtempSync, readFileSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";

/** `null` deletes a file. */
export type Files = Record<string, string | Buffer | null>;

/** A new folder that is removed when the test run ends. */
export function scratchFolder() {
  return realpathSync(mkdtempSync(join(process.env.DOCVOUCH_TEST_SCRATCH ?? tmpdir(), "t-")));
}

export function git(folder: string, ...args: string[]) {
  const identity = ["-c", "user.name=Maintainer", "-c", "user.email=maintainer@example.com"];
  return execFileSync("git", [...identity, ...args], { cwd: folder, encoding: "utf8", stdio: "pipe" }).trim();
}

export function writeFiles(folder: string, files: Files) {
  for (const [path, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    if (content === null) rmSync(join(folder, path), { recursive: true });
    else writeFileSync(join(folder, path), content);
  }
  return folder;
}

/** A real git repository on `main`, with `files` as its first commit. */
export function createRepository(files: Files) {
  const root = scratchFolder();
  const repository = {
    root,
    git: (...args: string[]) => git(root, ...args),
    write: (changes: Files) => void writeFiles(root, changes),
    read: (path: string) => readFileSync(join(root, path), "utf8"),
    bytes: (path: string) => readFileSync(join(root, path)),
    commit(changes: Files = {}, message = "Change") {
      writeFiles(root, changes);
      git(root, "add", "--all");
      git(root, "commit", "--quiet", "--allow-empty", "--message", message);
      return git(root, "rev-parse", "HEAD");
    },
  };
  git(root, "init", "--quiet", "--initial-branch=main");
  repository.commit(files, "Start");
  return repository;
}

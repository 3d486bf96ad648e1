import { type ChildProcessWithoutNullStreams, spawn } from "node:child_process";
import { devNull } from "node:os";
import { errorCode, UserError } from "../base/errors.ts";
import { redact } from "../base/secrets.ts";

export interface GitOptions {
  input?: string | Buffer;
  env?: Record<string, string>;
  signal?: AbortSignal;
}

export class GitError extends Error {
  override readonly name: string = "GitError";
  readonly stdout: string;
  readonly stderr: string;

  constructor(command: string, stdout: string, stderr: string) {
    super(`git ${command} failed: ${redact(stderr).trim()}`);
    this.stdout = redact(stdout);
    this.stderr = redact(stderr);
  }
}

// A repository is data: none of its settings may start a program.
const INERT_SETTINGS = [
  `core.hooksPath=${devNull}`,
  "core.fsmonitor=false",
  "core.quotePath=false",
  "log.showSignature=false",
  "protocol.ext.allow=never",
  "submodule.recurse=false",
].flatMap((setting) => ["-c", setting]);

// Git sets these for a hook, where they would point every command at the hook's repository.
const HOOK_VARIABLES = ["GIT_DIR", "GIT_WORK_TREE", "GIT_INDEX_FILE", "GIT_PREFIX", "GIT_COMMON_DIR"];

/**
 * Runs git in one folder. Use plumbing that reads objects: commands that touch the work tree (`status`, `add`,
 * `checkout`, `diff`) run the repository's filters, and patches need `--no-ext-diff --no-textconv`.
 */
export class Git {
  readonly folder: string;

  readonly #place: string[];

  /** Under `safe.bareRepository=explicit`, git refuses a bare repository that it is not told of. */
  constructor(folder: string, { bare = false }: { bare?: boolean } = {}) {
    this.folder = folder;
    this.#place = bare ? ["--git-dir=."] : [];
  }

  spawn(args: readonly string[], options: GitOptions = {}): ChildProcessWithoutNullStreams {
    const inherited = Object.entries(process.env).filter(([name]) => !HOOK_VARIABLES.includes(name));
    return spawn("git", [...INERT_SETTINGS, ...this.#place, ...args], {
      cwd: this.folder,
      signal: options.signal,
      env: {
        ...Object.fromEntries(inherited),
        LC_ALL: "C",
        GIT_TERMINAL_PROMPT: "0",
        GIT_OPTIONAL_LOCKS: "0",
        GIT_NO_LAZY_FETCH: "1",
        GIT_LITERAL_PATHSPECS: "1",
        ...options.env,
      },
    });
  }

  bytes(args: readonly string[], options: GitOptions = {}): Promise<Buffer> {
    return new Promise((resolve, reject) => {
      const child = this.spawn(args, options);
      const stdout: Buffer[] = [];
      const stderr: Buffer[] = [];
      child.stdout.on("data", (chunk: Buffer) => stdout.push(chunk));
      child.stderr.on("data", (chunk: Buffer) => stderr.push(chunk));
      // Git may exit before it has read its input; its status says why.
      child.stdin.on("error", () => {}).end(options.input);
      child.on("error", (error) =>
        reject(errorCode(error) === "ENOENT" ? new UserError("Could not start git.", "Install it, on PATH.") : error),
      );
      child.on("close", (status) => {
        if (status === 0) resolve(Buffer.concat(stdout));
        else reject(new GitError(args[0] ?? "", Buffer.concat(stdout).toString(), Buffer.concat(stderr).toString()));
      });
    });
  }

  /** The output, without its final newline. */
  async run(args: readonly string[], options?: GitOptions): Promise<string> {
    return (await this.bytes(args, options)).toString().replace(/\n$/, "");
  }

  /** Like `run`, for questions that git answers "no" by failing. */
  async attempt(args: readonly string[], options?: GitOptions): Promise<string | undefined> {
    try {
      return await this.run(args, options);
    } catch (error) {
      if (error instanceof GitError) return undefined;
      throw error;
    }
  }

  /** The records of a command that was given `-z`. */
  async records(args: readonly string[], options?: GitOptions): Promise<string[]> {
    return (await this.bytes(args, options)).toString().split("\0").filter(Boolean);
  }

  resolve(ref: string): Promise<string | undefined> {
    return this.attempt(["rev-parse", "--verify", "--quiet", "--end-of-options", `${ref}^{commit}`]);
  }

  currentBranch(): Promise<string | undefined> {
    return this.attempt(["symbolic-ref", "--quiet", "--short", "HEAD"]);
  }

  async isShallow(): Promise<boolean> {
    return (await this.attempt(["rev-parse", "--is-shallow-repository"])) === "true";
  }
}

import { existsSync } from "node:fs";
import { mkdir } from "node:fs/promises";
import { join } from "node:path";
import { lazy } from "../base/collections.ts";
import { UserError } from "../base/errors.ts";
import { shortHash } from "../base/hash.ts";
import { oneLine } from "../base/text.ts";
import { Git, GitError } from "../repo/git.ts";
import { TransientError } from "./errors.ts";
import type { GitHub } from "./gateway.ts";

/** Moves a branch from the commit that was inspected (absent: it must not exist) to another (absent: delete it). */
export interface BranchMove {
  branch: string;
  from?: string;
  to?: string;
}

const HEADS = "refs/heads/";

/** The repository on GitHub, as git sees it, with a bare clone to hold its objects. Several jobs may share a clone. */
export class Remote {
  readonly git: Git;
  readonly #github: GitHub;
  /** The commits that the clone is known to have whole. */
  readonly #held = lazy(async () => {
    return new Set((await this.git.run(["for-each-ref", "--format=%(objectname)", "refs/docvouch"])).split("\n"));
  });

  /** Commits are fetched without their history. */
  readonly isShallow: boolean;

  private constructor(github: GitHub, folder: string, isShallow: boolean) {
    this.isShallow = isShallow;
    this.git = new Git(folder, { bare: true });
    this.#github = github;
  }

  static async open(github: GitHub, folder: string, isShallow = false): Promise<Remote> {
    const remote = new Remote(github, folder, isShallow);
    // `objects` is made last, so a folder without it is new or was left half made.
    if (existsSync(join(folder, "objects"))) return remote;
    await mkdir(folder, { recursive: true });
    await new Git(folder).run(["init", "--quiet", "--bare", "--template="]).catch((error) => {
      throw new TransientError(`Could not make a clone in ${folder} (${oneLine(error.message)}).`);
    });
    return remote;
  }

  /** Every branch, with its tip. */
  async branches(): Promise<Map<string, string>> {
    const lines = (await this.#run(["ls-remote", "--heads"], [])).split("\n").filter(Boolean);
    return new Map(lines.map((line) => [line.slice(line.indexOf(HEADS) + HEADS.length), line.split("\t")[0] ?? ""]));
  }

  /** Fetches commits with their history. Each is kept under its name, so that the next fetch brings only what is new. */
  async fetch(commits: Record<string, string | undefined>): Promise<void> {
    const wanted = Object.entries(commits).filter((entry): entry is [string, string] => entry[1] !== undefined);
    const held = await this.#held();
    const ids = wanted.map(([, commit]) => commit).filter((commit) => !held.has(commit));
    if (ids.length === 0) return;
    await this.#run(
      ["fetch", "--quiet", "--no-tags", "--no-write-fetch-head", ...(this.isShallow ? ["--depth=1"] : [])],
      ids,
    );
    for (const id of ids) held.add(id);
    // Another job may hold the lock, and these refs only save time.
    const input = wanted.map(([name, commit]) => `update refs/docvouch/${shortHash(name, 16)} ${commit}\n`).join("");
    await this.git.attempt(["update-ref", "--stdin"], { input });
  }

  async push({ branch, from = "", to = "" }: BranchMove): Promise<void> {
    const ref = HEADS + branch;
    await this.#run(["push", "--porcelain", "--no-verify", `--force-with-lease=${ref}:${from}`], [`${to}:${ref}`]);
  }

  async #run(command: string[], refs: string[]): Promise<string> {
    const url = `${this.#github.url}.git`;
    const header = `http.${new URL(url).origin}/.extraheader`;
    const token = await this.#github.token(command[0] !== "ls-remote");
    const settings = [
      // The empty value drops any header that a checkout left in the user's settings.
      [header, ""],
      [header, `Authorization: Basic ${btoa(`x-access-token:${token}`)}`],
      ["credential.helper", ""],
      ["http.lowSpeedLimit", "1"],
      ["http.lowSpeedTime", "300"],
      ["gc.autoDetach", "false"],
      ["push.gpgSign", "false"],
    ];
    const env: Record<string, string> = { GIT_CONFIG_COUNT: String(settings.length), GIT_ASKPASS: "" };
    for (const [index, [key, value]] of settings.entries()) {
      Object.assign(env, { [`GIT_CONFIG_KEY_${index}`]: key, [`GIT_CONFIG_VALUE_${index}`]: value });
    }
    try {
      return await this.git.run([...command, "--", url, ...refs], { env, signal: this.#github.signal });
    } catch (error) {
      throw error instanceof GitError ? explain(command[0] === "push" ? "push to" : "fetch from", url, error) : error;
    }
  }
}

function explain(verb: string, url: string, { stdout, stderr }: GitError): UserError {
  const output = `${stdout}\n${stderr}`;
  const said = output.split("\n").filter((line) => /^(remote: +\S|fatal:|!)/.test(line));
  const cause = `Could not ${verb} ${url} (${oneLine(said.join(" ") || stderr).slice(0, 600)}).`;
  if (/refusing to allow .* workflow/.test(output)) {
    return new TransientError(cause, "The base branch's workflows changed meanwhile: run it again.");
  }
  if (/GH0\d\d|declined/.test(output)) {
    return new UserError(
      cause,
      /signature/i.test(output)
        ? "GitHub signs only a bot's commits: use the workflow's token or an App's, not a person's."
        : "A rule protects the branch: leave `docvouch/**` out of it, or let docvouch bypass it.",
    );
  }
  if (/returned error: 403|Permission to .* denied|Repository not found|repository '.*' not found/.test(output)) {
    return new UserError(cause, "Give the token `contents: write` on this repository.");
  }
  if (/could not read Username|Authentication failed/.test(output)) {
    return new TransientError(cause, "GitHub did not accept the token. If that happens again, give a new one.");
  }
  return new TransientError(cause);
}

import { execFileSync } from "node:child_process";
import { appendFileSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { type Files, git } from "../repository.ts";

export const user = (login: string) => ({ login, id: 1, type: login.endsWith("[bot]") ? "Bot" : "User" });

const SETTINGS = "[http]\nreceivepack = true\n[receive]\nhideRefs = refs/pull\nautogc = false\n";

/** A repository on the stand-in: a real bare repository, the state around it, and what people do to both. */
export class HostedRepository {
  defaultBranch = "main";
  /** Pull requests and issues share their numbers. */
  pulls = [];
  issues = [];
  comments = [];
  reviews = [];
  reviewComments = [];
  reactions = [];
  dispatches = [];
  signedCommits = new Set<string>();
  /** The role of each login. Anyone else can read. */
  roles = { maintainer: "admin" };
  /** Settings → Actions → "Allow GitHub Actions to create and approve pull requests". */
  actionsMayOpenPulls = true;
  /** Rulesets, as `{ branches: RegExp, type }`, with `type` as GitHub's API names it. */
  rules = [];
  #lastNumber = 0;

  constructor({ id, fullName, root, serverUrl }) {
    const [owner, name] = fullName.split("/");
    Object.assign(this, { id, fullName, owner, name, url: `${serverUrl}/${fullName}` });
    this.folder = join(root, `${fullName}.git`);
    mkdirSync(this.folder, { recursive: true });
    git(this.folder, "init", "--quiet", "--bare", "--template=", "--initial-branch=main");
    appendFileSync(join(this.folder, "config"), SETTINGS);
  }

  git(...args: string[]) {
    return git(this.folder, ...args);
  }

  gitWith(options, ...args: string[]) {
    return execFileSync("git", args, { cwd: this.folder, stdio: "pipe", ...options });
  }

  /** Refs are never packed here, and reading them costs far less than starting git. */
  branches() {
    const heads = join(this.folder, "refs/heads");
    const tips = new Map<string, string>();
    for (const name of readdirSync(heads, { recursive: true }).sort()) {
      try {
        if (!name.endsWith(".lock")) tips.set(name, readFileSync(join(heads, name), "utf8").trim());
      } catch {
        // It is a folder, or a push has just deleted it.
      }
    }
    return tips;
  }

  tip(branch: string) {
    return this.branches().get(branch);
  }

  bytes(ref: string, path: string) {
    return this.gitWith({}, "cat-file", "blob", `${ref}:${path}`);
  }

  read(ref: string, path: string) {
    return this.bytes(ref, path).toString();
  }

  contains(ref: string, commit: string) {
    return this.git("rev-list", "--count", `${ref}..${commit}`) === "0";
  }

  /** A person commits to a branch. A new one starts at `from`; giving `from` for an old one is a force push. */
  commit(branch: string, files: Files, { from = undefined, message = "Change" } = {}) {
    const parent = from ?? this.tip(branch) ?? this.tip(this.defaultBranch);
    const data = (content) => [`data ${Buffer.byteLength(content)}\n`, content, "\n"];
    const changes = Object.entries(files).flatMap(([path, content]) =>
      content === null ? `D ${path}\n` : [`M 100644 inline ${path}\n`, ...data(content)],
    );
    const committer = `committer Maintainer <maintainer@example.com> ${Math.floor(Date.now() / 1000)} +0000\n`;
    const parts = [
      `commit refs/heads/${branch}\n`,
      committer,
      ...data(message),
      parent ? `from ${parent}\n` : "",
      ...changes,
    ];
    this.gitWith({ input: Buffer.concat(parts.map((part) => Buffer.from(part))) }, "fast-import", "--quiet", "--force");
    this.refresh();
    return this.tip(branch);
  }

  /** Creates or moves a branch; without a target, deletes it. */
  setBranch(branch: string, target?: string) {
    this.git("update-ref", ...(target ? [`refs/heads/${branch}`, target] : ["-d", `refs/heads/${branch}`]));
    this.refresh();
    return target;
  }

  /** Follows the branches as GitHub does: a pull request closes when a branch of it goes, or its head is reset. */
  refresh() {
    const open = this.pulls.filter(({ state }) => state === "open");
    const tips = open.length > 0 ? this.branches() : new Map();
    for (const pull of open) {
      const [head, base] = [pull.fork ? pull.headSha : tips.get(pull.head), tips.get(pull.base)];
      if (!head || !base || head === base) pull.state = "closed";
      else this.#setHead(Object.assign(pull, { baseSha: base }), head);
    }
  }

  #setHead(pull, commit: string) {
    pull.headSha = commit;
    mkdirSync(join(this.folder, `refs/pull/${pull.number}`), { recursive: true });
    writeFileSync(join(this.folder, `refs/pull/${pull.number}/head`), `${commit}\n`);
  }

  /** With `fork`, the head branch moves to a fork: only `refs/pull/N/head` is left of it here. */
  openPull({ head, base = this.defaultBranch, title = "A change", body = "", author = "maintainer", fork = false }) {
    const tips = this.branches();
    const pull = { number: ++this.#lastNumber, state: "open", head, base, title, body, author, fork };
    this.#setHead(Object.assign(pull, { baseSha: tips.get(base) }), tips.get(head));
    this.pulls.push(pull);
    if (fork) this.setBranch(head);
    return pull;
  }

  openPulls() {
    this.refresh();
    return this.pulls.filter(({ state }) => state === "open");
  }

  /** Leaves the head branch in place, as GitHub does unless it is told otherwise. */
  merge(pull, method: "merge" | "squash" = "squash") {
    this.refresh();
    const tree = this.git("merge-tree", "--write-tree", pull.baseSha, pull.headSha);
    const parents = ["-p", pull.baseSha, ...(method === "merge" ? ["-p", pull.headSha] : [])];
    Object.assign(pull, { state: "closed", mergeSha: this.git("commit-tree", tree, "-m", pull.title, ...parents) });
    return this.setBranch(pull.base, pull.mergeSha);
  }

  /** Why GitHub would not merge `commit` into a pull request's base. `passed` names the checks that passed on it. */
  mergeBlockers(pull, passed: string[], commit = pull.headSha) {
    const rules = this.rules.filter(({ branches }) => branches.test(pull.base));
    const commits = this.git("rev-list", `${pull.base}..${commit}`).split("\n");
    const isSigned = commit !== pull.headSha || commits.every((id) => this.signedCommits.has(id));
    return [
      ...(rules.some(({ type }) => type === "required_signatures") && !isSigned ? ["unsigned commits"] : []),
      ...rules.flatMap(({ checks = [] }) => checks).filter((name) => !passed.includes(name)),
    ];
  }

  openIssue(title: string, body = "", author = "maintainer") {
    const number = ++this.#lastNumber;
    const issue = { number, title, body, state: "open", user: user(author), html_url: `${this.url}/issues/${number}` };
    this.issues.push(issue);
    return issue;
  }

  comment(issue: number, body: string, author = "maintainer") {
    const comment = { id: HostedRepository.nextId(), issue, body, user: user(author) };
    this.comments.push(comment);
    return comment;
  }

  static #lastId = 1000;
  static nextId() {
    return ++HostedRepository.#lastId;
  }

  json() {
    const { id, name, fullName, owner, url, defaultBranch } = this;
    const names = { name, full_name: fullName, owner: user(owner), html_url: url, clone_url: `${url}.git` };
    return { id, ...names, default_branch: defaultBranch, private: false, archived: false, size: this.sizeKb ?? 1 };
  }

  pullJson(pull) {
    const { number, state, title, body, mergeSha = null } = pull;
    const headRepository = pull.fork ? { id: -this.id, full_name: `${pull.author}/${this.name}` } : this.json();
    return {
      ...{ number, state, title, body: body || null, user: user(pull.author), html_url: `${this.url}/pull/${number}` },
      ...{ merged: !!mergeSha, merged_at: mergeSha && "2026-01-01T00:00:00Z", merge_commit_sha: mergeSha },
      head: { ref: pull.head, sha: pull.headSha, repo: headRepository },
      base: { ref: pull.base, sha: pull.baseSha, repo: this.json() },
    };
  }
}

import { groupBy } from "../../base/collections.ts";
import type { Skip } from "../../base/plan.ts";
import { plural } from "../../base/text.ts";
import type { Git } from "../../repo/git.ts";
import { openCommit } from "../../repo/open.ts";
import { folderOf } from "../../repo/paths.ts";
import type { Snapshot } from "../../repo/snapshot.ts";
import { Change } from "./change.ts";
import { listCommits, summarise } from "./log.ts";
import { type Summary, SummaryBuilder } from "./summary.ts";
import { Trees } from "./trees.ts";

const MAX_COMMITS = 2000;
const MAX_OPEN = 16;

export interface Step extends Summary {
  /** 0 for the newest. */
  age: number;
  deleted: readonly string[];
  open(): Promise<Change>;
}

/** The changes that may have made docs stale, newest first: the one since a base, or each commit of the history. */
export class Timeline {
  readonly steps: readonly Step[];
  readonly skips: readonly Skip[];
  readonly isHistory: boolean;
  readonly #opened = new Map<number, Promise<Change>>();
  readonly #removals: Map<string, Step[]>;
  readonly #deletions: Map<string, Step[]>;

  constructor(steps: readonly Omit<Step, "age">[], options: { isHistory: boolean; skips?: Skip[] }) {
    this.steps = steps.map((step, age) => ({ ...step, age, open: () => this.#open(age, step.open) }));
    this.skips = options.skips ?? [];
    this.isHistory = options.isHistory;
    this.#removals = indexBy(this.steps, ({ removed }) => removed);
    this.#deletions = indexBy(this.steps, ({ deleted }) => withFolders(deleted));
  }

  removing(keys: readonly string[]): Step[] {
    return [...new Set(keys.flatMap((key) => this.#removals.get(key) ?? []))].sort((a, b) => a.age - b.age);
  }

  /** The last step that deleted this file, or a file in this folder. */
  deleting(path: string): Step | undefined {
    return this.#deletions.get(path)?.[0];
  }

  /** Each open change holds two listings of the repository, so only those used last are kept. */
  #open(age: number, open: () => Promise<Change>): Promise<Change> {
    const change = this.#opened.get(age) ?? open();
    this.#opened.delete(age);
    this.#opened.set(age, change);
    if (this.#opened.size > MAX_OPEN) this.#opened.delete(this.#opened.keys().next().value as number);
    return change;
  }
}

function indexBy(steps: readonly Step[], keysOf: (step: Step) => Iterable<string>): Map<string, Step[]> {
  const pairs = steps.flatMap((step) => Array.from(keysOf(step), (key) => ({ key, step })));
  return new Map([...groupBy(pairs, ({ key }) => key)].map(([key, group]) => [key, group.map(({ step }) => step)]));
}

function withFolders(files: readonly string[]): Set<string> {
  const paths = new Set<string>();
  for (const file of files) for (let path = file; path && !paths.has(path); path = folderOf(path)) paths.add(path);
  return paths;
}

export async function sinceBase(base: Snapshot, now: Snapshot): Promise<Timeline> {
  return new Timeline([await stepBetween(base, now)], { isHistory: false });
}

/** `ignore` is the config's, which holds for each commit. */
export async function wholeHistory(now: Snapshot, ignore: readonly string[]): Promise<Timeline> {
  const { git } = now;
  const head = now.commit ?? (await git?.resolve("HEAD"));
  if (!git || !head) {
    const skip = missing("there is no git history to compare with. Commit the project first");
    return new Timeline([], { isHistory: true, skips: [skip] });
  }
  const tip = now.commit ? now : (await openCommit(git, head)).ignoring(ignore);
  const commits = await listCommits(git, head, MAX_COMMITS);
  const [summaries, trees] = await Promise.all([summarise(git, commits), Trees.along(git, tip, commits)]);
  const steps = commits.map((commit, index) => ({
    ...(summaries.get(commit.id) ?? new SummaryBuilder().finish()),
    deleted: trees.deletedBy(commit),
    open: () => Change.between(trees.at(index + 1).ignoring(ignore), trees.at(index).ignoring(ignore)),
  }));
  const uncommitted = now.commit ? [] : [await stepBetween(tip, now)];
  const skips = await hiddenHistory(git, { listed: commits.length, read: summaries.size });
  return new Timeline([...uncommitted, ...steps], { isHistory: true, skips });
}

function missing(why: string): Skip {
  return { subject: "history", reason: "missing-history", message: `Some stale lines may be missed: ${why}.` };
}

async function hiddenHistory(git: Git, { listed, read }: { listed: number; read: number }): Promise<Skip[]> {
  if (read < listed) {
    return [missing(`this partial clone lacks files of ${plural(listed - read, "commit")}. Clone without --filter`)];
  }
  if (listed === MAX_COMMITS)
    return [missing(`only the last ${MAX_COMMITS} commits are read. Use --base to go further`)];
  if (!(await git.isShallow())) return [];
  const remedy = "Run `git fetch --unshallow`, or check out with `fetch-depth: 0`";
  return [missing(`this shallow clone shows only ${plural(listed + 1, "commit")}. ${remedy}`)];
}

async function stepBetween(before: Snapshot, after: Snapshot): Promise<Omit<Step, "age">> {
  const change = await Change.between(before, after);
  const builder = new SummaryBuilder();
  const texts = await Promise.all(change.files.map((file) => Promise.all([before.read(file), after.read(file)])));
  for (const [index, file] of change.files.entries()) {
    const [old = "", current = ""] = texts[index] ?? [];
    const balance = new Map<string, number>();
    for (const line of old.split("\n")) balance.set(line, (balance.get(line) ?? 0) - 1);
    for (const line of current.split("\n")) balance.set(line, (balance.get(line) ?? 0) + 1);
    builder.startFile(file);
    for (const [line, count] of balance) if (count !== 0) builder.line(line, count < 0 ? -1 : 1);
  }
  const deleted = [...before.entries.keys()].filter((path) => !after.entries.has(path));
  return { ...builder.finish(), deleted, open: async () => change };
}

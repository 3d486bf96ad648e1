import { groupBy, lazy } from "../../base/collections.ts";
import type { Skip } from "../../base/plan.ts";
import { plural } from "../../base/text.ts";
import type { Git } from "../../repo/git.ts";
import { openCommit } from "../../repo/open.ts";
import { folderOf } from "../../repo/paths.ts";
import type { Snapshot } from "../../repo/snapshot.ts";
import { Change } from "./change.ts";
import { deletedPaths, listCommits, summarise } from "./log.ts";
import { type Summary, SummaryBuilder } from "./summary.ts";

const MAX_COMMITS = 2000;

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
  readonly #removals: Map<string, Step[]>;
  readonly #deletions: Map<string, Step[]>;

  constructor(steps: readonly Omit<Step, "age">[], options: { isHistory: boolean; skips?: Skip[] }) {
    this.steps = steps.map((step, age) => ({ ...step, age }));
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

export async function sinceBase(base: Snapshot, now: Snapshot, cacheFolder: string): Promise<Timeline> {
  return new Timeline([await stepBetween(base, now, cacheFolder)], { isHistory: false });
}

/** `view` applies the config's `ignore` to each commit. */
export async function wholeHistory(
  now: Snapshot,
  options: { cacheFolder: string; view: (commit: Snapshot) => Snapshot },
): Promise<Timeline> {
  const { git } = now;
  const tip = now.commit ?? (await git?.resolve("HEAD"));
  if (!git || !tip) {
    const skip = missing("there is no git history to compare with. Commit the project first");
    return new Timeline([], { isHistory: true, skips: [skip] });
  }
  const { cacheFolder, view } = options;
  const open = async (commit: string): Promise<Snapshot> => view(await openCommit(git, commit));
  const commits = await listCommits(git, tip, MAX_COMMITS);
  const [summaries, deleted] = await Promise.all([summarise(git, commits), deletedPaths(git, commits)]);
  const steps = commits.map(({ id, parent }) => ({
    ...(summaries.get(id) ?? new SummaryBuilder().finish()),
    deleted: deleted.get(id) ?? [],
    open: lazy(async () => Change.between(await open(parent), await open(id), cacheFolder)),
  }));
  const uncommitted = now.commit ? [] : [await stepBetween(await open(tip), now, cacheFolder)];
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

async function stepBetween(before: Snapshot, after: Snapshot, cacheFolder: string): Promise<Omit<Step, "age">> {
  const change = await Change.between(before, after, cacheFolder);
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

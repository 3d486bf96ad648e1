import { groupBy } from "../../base/collections.ts";
import { folderOf } from "../../repo/paths.ts";
import type { Snapshot } from "../../repo/snapshot.ts";
import { Change } from "./change.ts";
import { type Summary, SummaryBuilder } from "./summary.ts";

const MAX_OPEN = 16;
const RECENT_COMMITS = 30;
/** The rules that read a whole change go only this far back. */
export const LATEST_COMMITS = 10;

export interface Step extends Summary {
  /** How many commits ago it was; 0 for the change since a base, and for what is not yet committed. */
  age: number;
  /** Absent where the step is not one commit. */
  commit?: string;
  deleted: readonly string[];
  open(): Promise<Change>;
}

/** The changes that may have made docs stale, newest first: the one since a base, or each commit of the history. */
export class Timeline {
  readonly steps: readonly Step[];

  readonly isHistory: boolean;
  readonly #opened = new Map<number, Promise<Change>>();
  readonly #removals: Map<string, Step[]>;
  readonly #deletions: Map<string, Step[]>;

  constructor(steps: readonly Step[], options: { isHistory: boolean }) {
    const isEventful = ({ removed, added, revalued, deleted }: Step): boolean =>
      removed.size + added.size + revalued.length + deleted.length > 0;
    this.steps = steps
      .filter((step) => step.touchesRuntime || isEventful(step) || step.age <= LATEST_COMMITS)
      .map((step) => ({ ...step, open: () => this.#open(step.age, step.open) }));

    this.isHistory = options.isHistory;
    this.#removals = indexBy(this.steps, ({ removed }) => removed);
    this.#deletions = indexBy(this.steps, ({ deleted }) => withFolders(deleted));
  }

  get latest(): Step[] {
    return this.steps.filter(({ age }) => age <= LATEST_COMMITS);
  }

  hasRemoved(key: string): boolean {
    return this.#removals.has(key);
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
  return new Timeline([await stepOf(await Change.between(base, now))], { isHistory: false });
}

export async function stepOf(change: Change): Promise<Step> {
  const { before, after } = change;
  const builder = new SummaryBuilder();
  const texts = await Promise.all(change.files.map((file) => change.texts(file)));
  for (const [index, file] of change.files.entries()) {
    const [old = "", current = ""] = texts[index] ?? [];
    const balance = new Map<string, number>();
    for (const line of old.split("\n")) balance.set(line, (balance.get(line) ?? 0) - 1);
    for (const line of current.split("\n")) balance.set(line, (balance.get(line) ?? 0) + 1);
    builder.startFile(file);
    for (const [line, count] of balance) if (count !== 0) builder.line(line, count < 0 ? -1 : 1);
  }
  const deleted = [...before.entries.keys()].filter((path) => !after.entries.has(path));
  return { ...builder.finish(), age: 0, deleted, open: async () => change };
}

/** Weak evidence is trusted only this far back: a line that has stood since may well mean something else. */
export function isRecent({ age }: Step): boolean {
  return age <= RECENT_COMMITS;
}

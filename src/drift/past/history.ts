import { join } from "node:path";
import { shortHash } from "../../base/hash.ts";
import { version } from "../../base/package.ts";
import type { Skip } from "../../base/plan.ts";
import { plural } from "../../base/text.ts";
import type { Config } from "../../config/schema.ts";
import { readCached, writeCached } from "../../repo/cache.ts";
import type { Git } from "../../repo/git.ts";
import { openCommit } from "../../repo/open.ts";
import { isDoc } from "../../repo/paths.ts";
import type { Snapshot } from "../../repo/snapshot.ts";
import { Change } from "./change.ts";
import { type Commit, deletedPaths, listCommits, summarise } from "./log.ts";
import { type Summary, SummaryBuilder } from "./summary.ts";
import { LATEST_COMMITS, type Step, stepOf, Timeline } from "./timeline.ts";

/** Of all the commits up to `head`, only the causes made a line stale, so a later run need read no others. */
interface Checkpoint {
  head: string;
  /** What else the result depends on. */
  scope: string;
  /** Uncommitted edits to the docs, which may hide a stale line that comes back when they are dropped. */
  edits: string;
  causes: string[];
}

interface History {
  timeline: Timeline;
  skips: Skip[];
  /** How far `timeline.latest` goes, where that is not the whole history. */
  recentCommits?: number;
  /** Notes the steps that led to findings, for the next run. */
  remember(causes: readonly Step[]): Promise<void>;
}

/** Where a run without a base starts from. */
export interface Position {
  git: Git;
  head: string;
  /** What is not yet committed. */
  pending?: Change;
  isShallow: boolean;
  config: Config;
}

const MAX_COMMITS = 2000;
const MAX_CHECKPOINTS = 16;
// A fix can be reverted, so a cause is kept for a while after its lines are put right.
const MAX_PAST_CAUSES = 20;

const MAX_KEPT_COMMITS = 100;

/** A server checks one head again on each save. A shallow clone is not kept, since it may be deepened under its head. */
const lastReading = new WeakMap<
  Git,
  { head: string; all: Commit[]; summaries: Map<string, Summary>; deleted: Map<string, string[]> }
>();

export async function positionOf(now: Snapshot, config: Config): Promise<Position | undefined> {
  const { git } = now;
  const answer = await git?.attempt([
    "rev-parse",
    "--is-shallow-repository",
    "--verify",
    "--quiet",
    `${now.commit ?? "HEAD"}^{commit}`,
  ]);
  const [shallow, head] = answer?.split("\n") ?? [];
  if (!git || !head) return undefined;
  const pending = now.commit
    ? undefined
    : await Change.between((await openCommit(git, head)).ignoring(config.ignore), now);
  return { git, head, pending, config, isShallow: shallow === "true" };
}

/** Differs for each content of these uncommitted files; empty for none. */
export async function fingerprintOf({ pending }: Position, wanted: (path: string) => boolean): Promise<string> {
  const files = pending?.files.filter(wanted) ?? [];
  const ids = await Promise.all(files.map((path) => pending?.after.id(path)));
  return files.length === 0 ? "" : shortHash(JSON.stringify([files, ids]), 16);
}

export async function readHistory(position: Position, cacheFolder: string): Promise<History> {
  const { git, head, pending, isShallow, config } = position;
  const open = async (commit: string): Promise<Snapshot> => (await openCommit(git, commit)).ignoring(config.ignore);
  const last = lastReading.get(git);
  const earlier = last?.head === head ? last : undefined;
  const all = earlier?.all ?? (await listCommits(git, head, MAX_COMMITS));
  const file = join(cacheFolder, "drift-checkpoints-5.json");
  const scope = shortHash(JSON.stringify([version, config.docs, config.ignore, isShallow && all.at(-1)?.parent]));
  const edits = await fingerprintOf(position, (path) => isDoc(path) && !!pending?.before.has(path));
  const checkpoints = await loadCheckpoints(file, scope);
  const { commits, known } = worthReading(
    all,
    checkpoints.filter((one) => one.edits === "" || one.edits === edits),
  );

  const [summaries, deleted] =
    earlier && commits.every(({ id }) => earlier.summaries.has(id))
      ? [earlier.summaries, earlier.deleted]
      : await Promise.all([summarise(git, commits), deletedPaths(git, commits)]);
  if (!isShallow && commits.length <= MAX_KEPT_COMMITS) lastReading.set(git, { head, all, summaries, deleted });
  const unread = commits.filter(({ id }) => !summaries.has(id)).map(({ id }) => id);
  const steps = commits.map(({ id, parent, age }) => ({
    ...(summaries.get(id) ?? new SummaryBuilder().finish()),
    commit: id,
    age,
    deleted: deleted.get(id) ?? [],
    open: async () => Change.between(await open(parent), await open(id)),
  }));
  const uncommitted = pending ? [await stepOf(pending)] : [];
  return {
    timeline: new Timeline([...uncommitted, ...steps], { isHistory: true }),
    skips: whatIsHidden({ listed: all.length, unread: unread.length, isShallow }),
    recentCommits: all.length > LATEST_COMMITS ? LATEST_COMMITS : undefined,
    async remember(causes) {
      const current = new Set([...causes.flatMap(({ commit }) => commit ?? []), ...unread]);
      const past = known.filter((id) => !current.has(id)).slice(0, MAX_PAST_CAUSES);
      // Only the newest edits are worth keeping, since a work tree seldom returns to earlier ones.
      const others = checkpoints.filter((one) => one.edits === "" && (one.head !== head || edits !== ""));
      await writeCached(
        file,
        [{ head, scope, edits, causes: [...current, ...past] }, ...others].slice(0, MAX_CHECKPOINTS),
      );
    },
  };
}

async function loadCheckpoints(file: string, scope: string): Promise<Checkpoint[]> {
  const stored = await readCached<Checkpoint[]>(file);
  return Array.isArray(stored) ? stored.filter((one) => one?.scope === scope && Array.isArray(one.causes)) : [];
}

/** The commits since the nearest checkpoint, and its causes. */
function worthReading(
  all: readonly Commit[],
  checkpoints: readonly Checkpoint[],
): { commits: Commit[]; known: string[] } {
  const byHead = new Map(checkpoints.map(({ head, causes }) => [head, causes]));
  const nearest = all.findIndex(({ id }) => byHead.has(id));
  const known = byHead.get(all[nearest]?.id ?? "") ?? [];
  return { commits: all.filter(({ id }, index) => nearest < 0 || index < nearest || known.includes(id)), known };
}

export function missingHistory(why: string): Skip {
  return { subject: "history", reason: "missing-history", message: `Some stale lines may be missed: ${why}.` };
}

function whatIsHidden({ listed, unread, isShallow }: { listed: number; unread: number; isShallow: boolean }): Skip[] {
  if (unread > 0)
    return [missingHistory(`this partial clone lacks files of ${plural(unread, "commit")}. Clone without --filter`)];
  if (listed === MAX_COMMITS)
    return [missingHistory(`only the last ${MAX_COMMITS} commits are read. Use --base to go further`)];
  const remedy = "Run `git fetch --unshallow`, or check out with `fetch-depth: 0`";
  return isShallow ? [missingHistory(`this shallow clone shows only ${plural(listed + 1, "commit")}. ${remedy}`)] : [];
}

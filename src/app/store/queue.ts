import type { JobWithMetadata, PgBoss } from "pg-boss";
import { DAY_SECONDS, type Settings } from "../settings.ts";
import { keyOf, type Repository, type Task } from "../task.ts";
import type { Database } from "./database.ts";
import { type Sql, storable } from "./sql.ts";

const TASKS = "tasks";
/** Tasks that have failed for good, until that has been reported. */
const FAILURES = "failures";
export const UNFINISHED = "docvouch_queue.job WHERE state <= 'active'";

const WORKER_LOST: Setback = { message: "Its worker stopped answering.", seconds: 0 };

export const ATTEMPTS = 6;
/** A worker that is silent for this long loses its task. */
export const HEARTBEAT_SECONDS = 20;

/** Why an attempt failed, and how long it had run. */
interface Setback {
  message: string;
  seconds: number;
}

export interface Claim {
  id: string;
  name: string;
  retryCount: number;
  task: Task;
  /** Set once the task has failed for good, when all that is left is to tell the user why. */
  failure?: Setback;
}

export async function openQueue(database: Database, { retrySeconds }: Settings): Promise<Queue> {
  const common = {
    retryDelay: retrySeconds,
    retryBackoff: true,
    retryDelayMax: Math.max(3600, retrySeconds),
    heartbeatSeconds: HEARTBEAT_SECONDS,
    // Workers enforce the time limit, since only they can stop a job.
    expireInSeconds: 2 * DAY_SECONDS,
    retentionSeconds: 365 * DAY_SECONDS,
  };
  await database.boss.createQueue(FAILURES);
  await database.boss.createQueue(TASKS, { policy: "stately" });
  await database.boss.updateQueue(FAILURES, { ...common, retryLimit: 12 });
  await database.boss.updateQueue(TASKS, { ...common, retryLimit: ATTEMPTS - 1, deadLetter: FAILURES });
  return new Queue(database);
}

/** At most one task waits for each key, one runs for each repository, and repositories take turns. */
export class Queue {
  readonly #boss: PgBoss;
  readonly #sql: Sql;

  constructor({ boss, sql }: Database) {
    this.#boss = boss;
    this.#sql = sql;
  }

  async add(task: Task, afterSeconds?: number): Promise<void> {
    const group = groupOf(task);
    const priority = await this.#nextRound(group.id);
    await this.#boss.send(TASKS, storable(task), {
      singletonKey: keyOf(task),
      group,
      priority,
      startAfter: afterSeconds,
    });
  }

  /** In one statement, since an installation can have thousands of repositories. */
  async addSyncs(repositories: readonly Repository[]): Promise<void> {
    if (repositories.length === 0) return;
    const priority = await this.#nextRound("");
    const tasks = repositories.map((repository): Task => ({ repository, work: { kind: "sync" } }));
    await this.#boss.insert(
      TASKS,
      tasks.map((data) => ({ data, singletonKey: keyOf(data), group: groupOf(data), priority })),
    );
  }

  // Priorities count rounds downwards. A task joins the round in progress, or the one after its repository's last.
  async #nextRound(group: string): Promise<number> {
    const [row] = await this.#sql<{ round: number }>(
      `SELECT coalesce(least(max(priority), min(priority) FILTER (WHERE group_id = $1) - 1), 0) AS round
       FROM ${UNFINISHED} AND name = '${TASKS}' AND start_after <= now()`,
      group,
    );
    return row?.round ?? 0;
  }

  /** Takes the next task, leaving out those of the repositories in `paused`. */
  async claim(paused: string[]): Promise<Claim | undefined> {
    const options = { includeMetadata: true, groupConcurrency: 1, ignoreGroups: paused } as const;
    const [failed] = await this.#boss.fetch<Task & { failure?: Setback }>(FAILURES, options);
    if (failed) return claimOf(failed, failed.data.failure ?? lastError(failed));
    const [job] = await this.#boss.fetch<Task>(TASKS, options);
    if (!job) return undefined;
    // This run reads the newest state, so it also does the work of an earlier one that is waiting to be retried.
    await this.#sql(`DELETE FROM ${UNFINISHED} AND state = 'retry' AND singleton_key = $1`, job.singletonKey);
    return claimOf(job);
  }

  /** False when the task is no longer this worker's: it was deleted, or given to another. */
  async renew({ name, id, retryCount }: Claim): Promise<boolean> {
    return (await this.#boss.touch(name, { id, retryCount })).affected > 0;
  }

  async finish({ name, id, retryCount }: Claim): Promise<void> {
    await this.#boss.deleteJob(name, { id, retryCount });
  }

  /** Spends one attempt. */
  async retry({ name, id, retryCount }: Claim, setback: Setback): Promise<void> {
    await this.#boss.fail(name, { id, retryCount }, storable({ setback }));
  }

  /** Hands the task back without spending an attempt. */
  async putBack(claim: Claim): Promise<void> {
    if (claim.failure) return this.giveUp(claim, claim.failure);
    await this.add(claim.task);
    await this.finish(claim);
  }

  async giveUp(claim: Claim, failure: Setback): Promise<void> {
    await this.#boss.send(FAILURES, storable({ ...claim.task, failure }), { group: groupOf(claim.task) });
    await this.finish(claim);
  }

  /** For the embedded database at start, where a running task can only be one that the last process left. */
  async retryAbandoned(): Promise<void> {
    const running = await this.#sql<Claim>(
      `SELECT id, name, retry_count AS "retryCount" FROM ${UNFINISHED} AND state = 'active'`,
    );
    for (const claim of running) await this.retry(claim, WORKER_LOST);
  }

  /** Deletes the tasks of repositories that the App no longer has. A worker that is running one then stops it. */
  async dropOrphans(): Promise<void> {
    await this.#sql(
      `DELETE FROM docvouch_queue.job WHERE name IN ('${TASKS}', '${FAILURES}') AND NOT EXISTS (
         SELECT FROM docvouch.repositories known
         WHERE known.installation = (data #>> '{repository,installation}')::bigint
           AND known.id = (data #>> '{repository,id}')::bigint)`,
    );
  }
}

function groupOf({ repository }: Task): { id: string } {
  return { id: String(repository.id) };
}

function claimOf({ id, name, retryCount, data }: JobWithMetadata<Task>, failure?: Setback): Claim {
  return { id, name, retryCount, task: { repository: data.repository, work: data.work }, failure };
}

function lastError({ sourceOutput }: JobWithMetadata<Task>): Setback {
  const { setback = WORKER_LOST } = (sourceOutput ?? {}) as { setback?: Setback };
  return { ...setback, message: `The job failed ${ATTEMPTS} times. ${setback.message}` };
}

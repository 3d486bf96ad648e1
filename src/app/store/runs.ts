import { redact } from "../../base/secrets.ts";
import type { Outcome, Repository, Task } from "../task.ts";
import { type Sql, storable } from "./sql.ts";

const KEPT_DAYS = 90;

export interface RunResult {
  outcome: Outcome;
  message: string;
  /** The commit that holds the run's check run. */
  commit?: string;
  /** The pull request, or the workflow run. */
  url?: string;
  /** Set where the run took longer than its last task, as on a runner. */
  seconds?: number;
}

export interface Run extends RunResult, Task {
  id: string;
  seconds: number;
  finishedAt: Date;
}

const COLUMNS = `run.id, work, outcome, message, commit, url, seconds, finished_at AS "finishedAt",
  jsonb_build_object('installation', installation, 'id', known.id, 'name', name) AS repository`;
const JOINED = "docvouch.runs run JOIN docvouch.repositories known USING (installation) WHERE known.id = repository";

/** What was done, for the status page, the metrics and re-runs. */
export class Runs {
  readonly #sql: Sql;

  constructor(sql: Sql) {
    this.#sql = sql;
  }

  /** Records nothing for a repository that was removed while the task ran. */
  async record({ repository, work }: Task, result: RunResult): Promise<void> {
    await this.#sql(
      `WITH run AS (
         INSERT INTO docvouch.runs (installation, repository, work, outcome, message, commit, url, seconds)
         SELECT installation, id, $3::text::jsonb, $4, $5, $6, $7, $8
         FROM docvouch.repositories WHERE installation = $1 AND id = $2
         RETURNING outcome, seconds)
       INSERT INTO docvouch.totals AS total SELECT outcome, 1, seconds FROM run
       ON CONFLICT (outcome) DO UPDATE SET runs = total.runs + 1, seconds = total.seconds + excluded.seconds`,
      repository.installation,
      repository.id,
      JSON.stringify(work),
      result.outcome,
      storable(redact(result.message)),
      result.commit ?? null,
      result.url ?? null,
      result.seconds ?? 0,
    );
  }

  recent(limit: number): Promise<Run[]> {
    return this.#sql(`SELECT ${COLUMNS} FROM ${JOINED} ORDER BY finished_at DESC LIMIT $1`, limit);
  }

  async find(id: string): Promise<Run | undefined> {
    return (await this.#sql<Run>(`SELECT ${COLUMNS} FROM ${JOINED} AND run.id::text = $1`, storable(id)))[0];
  }

  onCommit({ installation, id }: Repository, commit: string): Promise<Run[]> {
    return this.#sql(
      `SELECT ${COLUMNS} FROM ${JOINED} AND installation = $1 AND repository = $2 AND commit = $3`,
      installation,
      id,
      commit,
    );
  }

  totals(): Promise<{ outcome: Outcome; runs: number; seconds: number }[]> {
    return this.#sql("SELECT outcome, runs, seconds FROM docvouch.totals");
  }

  async prune(): Promise<void> {
    await this.#sql(`DELETE FROM docvouch.runs WHERE finished_at < now() - interval '${KEPT_DAYS} days'`);
  }
}

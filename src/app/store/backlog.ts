import type { Task } from "../task.ts";
import { UNFINISHED } from "./queue.ts";
import type { Sql } from "./sql.ts";

const STATE = "CASE state WHEN 'active' THEN 'running' WHEN 'retry' THEN 'retrying' ELSE 'waiting' END";

export interface QueuedTask {
  task: Task;
  state: "running" | "waiting" | "retrying";
  attempt: number;
  lastError: string | null;
  at: Date;
}

/** The queue, as the status page and the metrics see it. */
export class Backlog {
  readonly #sql: Sql;

  constructor(sql: Sql) {
    this.#sql = sql;
  }

  list(limit: number): Promise<QueuedTask[]> {
    return this.#sql(
      `SELECT data AS task, ${STATE} AS state, retry_count + CASE state WHEN 'retry' THEN 2 ELSE 1 END AS attempt,
         CASE state WHEN 'active' THEN started_on ELSE start_after END AS at,
         output #>> '{setback,message}' AS "lastError"
       FROM ${UNFINISHED} ORDER BY job.state = 'active' DESC, priority DESC, created_on LIMIT $1`,
      limit,
    );
  }

  async counts(): Promise<Record<QueuedTask["state"], number>> {
    const rows = await this.#sql<{ state: string; tasks: number }>(
      `SELECT ${STATE} AS state, count(*)::int AS tasks FROM ${UNFINISHED} GROUP BY 1`,
    );
    return { running: 0, waiting: 0, retrying: 0, ...Object.fromEntries(rows.map((row) => [row.state, row.tasks])) };
  }
}

import { type Job, jobKey } from "../../jobs/github/job.ts";
import type { Repository } from "../task.ts";
import type { Sql } from "./sql.ts";

/** A job for the repository's own runner. */
export interface RunnerRequest {
  job: Job;
  workflow: string;
  inputs: Record<string, string>;
  /** The commit that gets the check run. */
  commit: string;
}

export interface Dispatch extends RunnerRequest {
  /** Ends up in the run's name, to find the run by where GitHub does not give its id. */
  correlation: string;
  /** When GitHub accepted it, in milliseconds. */
  sentAt?: number;
  runId?: number;
  /** The code moved on meanwhile, so the job is due again when this run ends. */
  outdated?: boolean;
}

export function isRunOf(dispatch: Dispatch, run: { id: number; display_title?: string }): boolean {
  return run.id === dispatch.runId || Boolean(run.display_title?.includes(dispatch.correlation));
}

/** The workflow runs that were started and have not been reported on: at most one for each job. */
export class Dispatches {
  readonly #sql: Sql;

  constructor(sql: Sql) {
    this.#sql = sql;
  }

  async of({ installation, id }: Repository): Promise<Dispatch[]> {
    const rows = await this.#sql<{ dispatch: Dispatch }>(
      "SELECT dispatch FROM docvouch.dispatches WHERE installation = $1 AND repository = $2",
      installation,
      id,
    );
    return rows.map(({ dispatch }) => dispatch);
  }

  async find(repository: Repository, job: Job): Promise<Dispatch | undefined> {
    return (await this.of(repository)).find((dispatch) => jobKey(dispatch.job) === jobKey(job));
  }

  async save({ installation, id }: Repository, dispatch: Dispatch): Promise<void> {
    await this.#sql(
      `INSERT INTO docvouch.dispatches VALUES ($1, $2, $3, $4::text::jsonb)
       ON CONFLICT (installation, repository, key) DO UPDATE SET dispatch = excluded.dispatch`,
      installation,
      id,
      jobKey(dispatch.job),
      JSON.stringify(dispatch),
    );
  }

  async remove({ installation, id }: Repository, job: Job): Promise<void> {
    await this.#sql(
      "DELETE FROM docvouch.dispatches WHERE installation = $1 AND repository = $2 AND key = $3",
      installation,
      id,
      jobKey(job),
    );
  }
}

import type { Repository } from "../task.ts";
import type { Sql } from "./sql.ts";

export interface KnownRepository extends Repository {
  /** Null until the repository is onboarded. */
  syncedAt: Date | null;
  pausedUntil: Date | null;
}

/** Each branch's commit. */
export type Tips = Map<string, string>;

const THIS_ONE = "installation = $1 AND id = $2";

/** The repositories that the App is installed on. Removing one removes its runs and dispatches too. */
export class Repositories {
  readonly #sql: Sql;

  constructor(sql: Sql) {
    this.#sql = sql;
  }

  async add(repositories: readonly Repository[]): Promise<void> {
    await this.#sql(
      `INSERT INTO docvouch.repositories AS known (installation, id, name)
       SELECT DISTINCT ON (installation, id) *
       FROM jsonb_to_recordset($1::text::jsonb) AS given (installation bigint, id bigint, name text)
       ON CONFLICT (installation, id) DO UPDATE SET name = excluded.name WHERE known.name <> excluded.name`,
      JSON.stringify(repositories),
    );
  }

  async remove(installation: number, ids?: readonly number[]): Promise<void> {
    await this.#sql(
      "DELETE FROM docvouch.repositories WHERE installation = $1 AND ($2::bigint[] IS NULL OR id = ANY ($2))",
      installation,
      ids ?? null,
    );
  }

  list(): Promise<KnownRepository[]> {
    return this.#sql(
      `SELECT installation::float8, id::float8, name, synced_at AS "syncedAt",
         CASE WHEN paused_until > now() THEN paused_until END AS "pausedUntil"
       FROM docvouch.repositories ORDER BY lower(name)`,
    );
  }

  /** GitHub's rate limits count a whole installation. */
  async pause(installation: number, seconds: number): Promise<void> {
    await this.#sql(
      `UPDATE docvouch.repositories SET paused_until = greatest(paused_until, now() + make_interval(secs => $2))
       WHERE installation = $1`,
      installation,
      seconds,
    );
  }

  async pausedIds(): Promise<string[]> {
    const rows = await this.#sql<{ id: string }>(
      "SELECT id::text FROM docvouch.repositories WHERE paused_until > now()",
    );
    return rows.map(({ id }) => id);
  }

  async state({ installation, id }: Repository): Promise<{ onboarded: boolean; tips: Tips }> {
    const [row] = await this.#sql<{ onboarded: boolean; tips: object }>(
      `SELECT synced_at IS NOT NULL AS onboarded, tips FROM docvouch.repositories WHERE ${THIS_ONE}`,
      installation,
      id,
    );
    return { onboarded: row?.onboarded ?? false, tips: new Map(Object.entries(row?.tips ?? {})) };
  }

  /** Without a commit, the branch was deleted. */
  async noteTip({ installation, id }: Repository, branch: string, commit?: string): Promise<void> {
    await this.#sql(
      `UPDATE docvouch.repositories SET tips = jsonb_strip_nulls(tips || jsonb_build_object($3::text, $4::text))
       WHERE ${THIS_ONE}`,
      installation,
      id,
      branch,
      commit ?? null,
    );
  }

  async noteSync({ installation, id }: Repository, tips: Tips, at: Date): Promise<void> {
    await this.#sql(
      `UPDATE docvouch.repositories SET tips = $3::text::jsonb, synced_at = $4 WHERE ${THIS_ONE}`,
      installation,
      id,
      JSON.stringify(Object.fromEntries(tips)),
      at,
    );
  }
}

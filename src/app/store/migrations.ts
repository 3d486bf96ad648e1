import { UserError } from "../../base/errors.ts";
import { version } from "../../base/package.ts";
import type { Sql } from "./sql.ts";

/** Step N brings the schema to version N. A released step is never edited: a change is a new step. */
const MIGRATIONS: readonly string[] = [
  `CREATE TABLE docvouch.repositories (
     installation bigint NOT NULL,
     id bigint NOT NULL,
     name text NOT NULL,
     paused_until timestamptz,
     -- Null until the repository is onboarded.
     synced_at timestamptz,
     -- The tip of each branch for which a job was last stored.
     tips jsonb NOT NULL DEFAULT '{}',
     PRIMARY KEY (installation, id)
   );
   CREATE TABLE docvouch.runs (
     id uuid PRIMARY KEY DEFAULT gen_random_uuid(),
     installation bigint NOT NULL,
     repository bigint NOT NULL,
     work jsonb NOT NULL,
     outcome text NOT NULL,
     message text NOT NULL,
     commit text,
     url text,
     seconds float8 NOT NULL,
     finished_at timestamptz NOT NULL DEFAULT now(),
     FOREIGN KEY (installation, repository) REFERENCES docvouch.repositories ON DELETE CASCADE
   );
   CREATE INDEX ON docvouch.runs (finished_at);
   CREATE INDEX ON docvouch.runs (installation, repository, finished_at);
   CREATE TABLE docvouch.totals (outcome text PRIMARY KEY, runs float8 NOT NULL, seconds float8 NOT NULL);
   CREATE TABLE docvouch.dispatches (
     installation bigint NOT NULL,
     repository bigint NOT NULL,
     key text NOT NULL,
     dispatch jsonb NOT NULL,
     PRIMARY KEY (installation, repository, key),
     FOREIGN KEY (installation, repository) REFERENCES docvouch.repositories ON DELETE CASCADE
   );
   CREATE TABLE docvouch.deliveries (id text PRIMARY KEY, stored_at timestamptz NOT NULL DEFAULT now());`,
];

/** One transaction under one lock, so processes that start together take turns, and a failed step leaves no trace. */
export async function migrate(sql: Sql): Promise<void> {
  const steps = MIGRATIONS.map(
    (step, from) => `DO $step$ BEGIN IF (SELECT version FROM docvouch.version) = ${from} THEN
      ${step}
      UPDATE docvouch.version SET version = ${from + 1};
    END IF; END $step$;`,
  );
  await sql(`
    SELECT pg_advisory_xact_lock(hashtext('docvouch.version'));
    CREATE SCHEMA IF NOT EXISTS docvouch;
    CREATE TABLE IF NOT EXISTS docvouch.version AS SELECT 0 AS version;
    ${steps.join("\n")}`);
  const [found] = await sql<{ version: number }>("SELECT version FROM docvouch.version");
  if (found?.version !== MIGRATIONS.length) {
    throw new UserError(
      `The database has schema version ${found?.version}, and docvouch ${version} knows up to ${MIGRATIONS.length}.`,
      "A newer docvouch has used it: upgrade this one.",
    );
  }
}

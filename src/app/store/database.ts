import { existsSync } from "node:fs";
import { mkdir, rename, rm } from "node:fs/promises";
import { join } from "node:path";
import { type ConstructorOptions, fromPglite, PgBoss } from "pg-boss";
import { errorCode, messageOf, UserError } from "../../base/errors.ts";
import { tryLock } from "../lock.ts";
import type { Log } from "../log.ts";
import type { Settings } from "../settings.ts";
import { migrate } from "./migrations.ts";
import type { Sql } from "./sql.ts";

export type Role = "server" | "worker" | "server and worker";

export interface Database {
  boss: PgBoss;
  sql: Sql;
  close(): Promise<void>;
}

interface Engine {
  options: ConstructorOptions;
  close(): Promise<void>;
}

/** How soon a job whose worker has gone silent is noticed. */
const SUPERVISE_SECONDS = 5;

export async function openDatabase(settings: Settings, role: Role, log: Log): Promise<Database> {
  const { databaseUrl, dataFolder } = settings;
  const engine = databaseUrl ? postgres(databaseUrl) : await embedded(dataFolder);
  const boss = new PgBoss({
    ...engine.options,
    schema: "docvouch_queue",
    instanceName: role,
    instanceHeartbeatSeconds: 10,
    schedule: false,
    superviseIntervalSeconds: SUPERVISE_SECONDS,
    monitorIntervalSeconds: SUPERVISE_SECONDS,
  });
  boss.on("error", (err) => log.error({ err }, "The queue's database reported an error"));
  const sql: Sql = async (text, ...values) => (await boss.getDb().executeSql(text, values)).rows;
  const close = (): Promise<void> => boss.stop({ graceful: false }).finally(engine.close);
  try {
    await boss.start();
    await migrate(sql);
    return { boss, sql, close };
  } catch (error) {
    await close().catch(() => {});
    if (error instanceof UserError || !databaseUrl) throw error;
    throw new UserError(
      `The database at DATABASE_URL cannot be used: ${messageOf(error) || errorCode(error)}.`,
      "Check that PostgreSQL is running there, and that this user may create schemas.",
    );
  }
}

function postgres(connectionString: string): Engine {
  return { options: { connectionString, application_name: "docvouch" }, close: async () => {} };
}

// PGlite has no lock of its own, and two processes in one folder would corrupt it.
async function embedded(dataFolder: string): Promise<Engine> {
  const lock = await tryLock(join(dataFolder, "database.lock"));
  if (!lock) {
    throw new UserError(
      `Another docvouch server is using ${dataFolder}.`,
      "Stop it, choose another DOCVOUCH_DATA, or set DATABASE_URL so that several can share PostgreSQL.",
    );
  }
  const { PGlite } = await import("@electric-sql/pglite");
  const folder = join(dataFolder, "database");
  if (!existsSync(folder)) {
    // Built beside its place, so that a first start that is killed leaves no half-made database.
    const draft = `${folder}.new`;
    await rm(draft, { recursive: true, force: true });
    await mkdir(draft, { mode: 0o700 });
    await (await PGlite.create(draft)).close();
    await rename(draft, folder);
  }
  const pglite = await PGlite.create(folder).catch((error: unknown) => {
    throw new UserError(
      `The database in ${folder} is damaged, or cannot be read.`,
      "Check its permissions, or move it away: only the history is lost, as work is found again from the branch tips.",
      { cause: error },
    );
  });
  return { options: { db: fromPglite(pglite), backend: "pglite" }, close: () => pglite.close().finally(lock.release) };
}

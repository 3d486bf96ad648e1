import { setTimeout as sleep } from "node:timers/promises";
import type { Log } from "../log.ts";
import type { Settings } from "../settings.ts";
import { Backlog } from "./backlog.ts";
import { openDatabase, type Role } from "./database.ts";
import { Deliveries } from "./deliveries.ts";
import { Dispatches } from "./dispatches.ts";
import { openQueue, type Queue } from "./queue.ts";
import { Repositories } from "./repositories.ts";
import { Runs } from "./runs.ts";

const ANSWER_MILLISECONDS = 3000;

/** Everything that the App remembers. */
export interface Store {
  queue: Queue;
  backlog: Backlog;
  repositories: Repositories;
  runs: Runs;
  dispatches: Dispatches;
  deliveries: Deliveries;
  /** Deletes these repositories of an installation, or all of them, with their jobs and history. */
  forget(installation: number, ids?: readonly number[]): Promise<void>;
  countWorkers(): Promise<number>;
  answers(): Promise<boolean>;
  close(): Promise<void>;
}

export async function openStore(settings: Settings, role: Role, log: Log): Promise<Store> {
  const database = await openDatabase(settings, role, log);
  const { sql, boss, close } = database;
  const queue = await openQueue(database, settings);
  if (!settings.databaseUrl) await queue.retryAbandoned();
  const repositories = new Repositories(sql);
  return {
    queue,
    backlog: new Backlog(sql),
    repositories,
    runs: new Runs(sql),
    dispatches: new Dispatches(sql),
    deliveries: new Deliveries(sql),
    async forget(installation, ids) {
      await repositories.remove(installation, ids);
      await queue.dropOrphans();
    },
    async countWorkers() {
      if (!settings.databaseUrl) return 1;
      return (await boss.getInstances()).filter(({ live, name }) => live && name !== "server").length;
    },
    answers() {
      const answered = sql("SELECT 1").then(Boolean, () => false);
      return Promise.race([answered, sleep(ANSWER_MILLISECONDS, false, { ref: false })]);
    },
    close,
  };
}

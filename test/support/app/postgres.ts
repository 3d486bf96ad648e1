import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { chownSync, existsSync, mkdtempSync, readdirSync, realpathSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { until } from "./processes.ts";
import { findProgram, freePort } from "./programs.ts";

const DEBIAN = "/usr/lib/postgresql";

/** The folder of PostgreSQL's programs, for `describe.skipIf(!…)`. */
export function findPostgres() {
  const versions = existsSync(DEBIAN) ? readdirSync(DEBIAN).map((version) => join(DEBIAN, version, "bin")) : [];
  const initdb = findProgram("PostgreSQL", ["initdb"], versions);
  return initdb && dirname(realpathSync(initdb));
}

/** A cluster of its own, on loopback. */
export async function startPostgres(programs: string) {
  const folder = mkdtempSync(join(tmpdir(), "docvouch-postgres-"));
  // PostgreSQL refuses to run as root.
  const idOfNobody = (flag: string) => Number(execFileSync("id", [flag, "nobody"]));
  const user = process.getuid?.() === 0 ? { uid: idOfNobody("-u"), gid: idOfNobody("-g") } : {};
  if (user.uid) chownSync(folder, user.uid, user.gid);
  const options = { ...user, cwd: folder };
  const run = (program: string, ...args: string[]) =>
    execFileSync(join(programs, program), args, { ...options, encoding: "utf8", stdio: "pipe" }).trim();
  run("initdb", "--pgdata=.", "--username=docvouch", "--auth=trust", "--encoding=UTF8", "--no-locale", "--no-sync");
  const port = await freePort();
  let exited: Promise<unknown>;
  const cluster = {
    url: `postgres://docvouch@127.0.0.1:${port}/postgres`,
    sql: (query: string) => run("psql", "--no-psqlrc", "--no-align", "--tuples-only", "--command", query, cluster.url),
    async start() {
      const args = ["-D", ".", "-h", "127.0.0.1", "-p", port, "-k", ""];
      cluster.child = spawn(join(programs, "postgres"), args, { ...options, stdio: "ignore" });
      exited = once(cluster.child, "exit");
      await until(() => (async () => cluster.sql("SELECT 1"))().catch(() => false));
      return cluster;
    },
    stop() {
      cluster.child.kill("SIGINT");
      return exited;
    },
    async remove() {
      await cluster.stop();
      rmSync(folder, { recursive: true, force: true });
    },
  };
  return cluster.start();
}

import { afterAll, beforeAll, describe, expect, it } from "vitest";
import { startGitHubWithApp } from "../support/app/github-app.ts";
import { findPostgres, startPostgres } from "../support/app/postgres.ts";
import { AppProcess } from "../support/app/processes.ts";
import { DOCUMENTED, program } from "../support/app/project.ts";
import { delivery } from "../support/app/webhooks.ts";
import { pushEvent } from "../support/github/events.ts";
import { Reply } from "../support/github/http.ts";

const programs = findPostgres();

describe.skipIf(!programs)("on PostgreSQL, with two workers", () => {
  let [github, database, server, workers] = [];

  beforeAll(async () => {
    [github, database] = await Promise.all([startGitHubWithApp(), startPostgres(programs)]);
    const env = { ...github.env, DATABASE_URL: database.url, DOCVOUCH_RETRY_SECONDS: "60" };
    server = new AppProcess(["serve", "--no-worker"], env);
    workers = [1, 2].map(() => new AppProcess(["worker"], { ...env, WEBHOOK_SECRET: "" }));
    // Together, on an empty database, as compose starts them.
    await Promise.all([server, ...workers].map((one) => one.start()));
    await server.logged(/^Reconciled/);
  });
  afterAll(async () => {
    await Promise.all([server, ...workers].map((one) => one.stop()));
    await database.remove();
    await github.close();
  });

  const runs = (repository) => workers.flatMap((worker) => worker.runs(repository));
  /** Ends the back-off of the waiting job, and returns the seconds that it was to last. */
  const skipBackOff = () =>
    database.sql(`WITH job AS (SELECT id, extract(epoch FROM start_after - now()) AS wait FROM docvouch_queue.job
        WHERE state = 'retry' AND start_after > now()),
      done AS (UPDATE docvouch_queue.job SET start_after = now() WHERE id IN (SELECT id FROM job)) SELECT wait FROM job`);

  it("runs two repositories at once, and never two jobs of one", async () => {
    const [busy, quiet] = ["acme/busy", "acme/quiet"].map((name) => github.createInstalled(name, DOCUMENTED));
    const held = github.hold(({ route }) => route === "GIT fetch");
    for (const branch of ["1.x", "main"]) await server.push(busy, branch, program("--shout"));
    await server.push(quiet, "main", program("--shout"));
    await server.until(() => held.length === 2);
    expect(new Set(held.map(({ repository }) => repository))).toEqual(new Set([busy, quiet]));
    held.release();
    await server.drained();
    expect([busy, quiet].map(({ pulls }) => pulls.map(({ base }) => base))).toEqual([["1.x", "main"], ["main"]]);
    expect(await server.metric("docvouch_workers")).toBe(2);
  });

  it("backs off a job that keeps failing, then reports it on the commit", async () => {
    const repository = github.createInstalled("acme/failing", DOCUMENTED);
    const asked = ({ route }) => route === "GIT fetch";
    github.intercept = (call) => asked(call) && new Reply(503, "Unavailable");
    const commit = await server.push(repository, "main", program("--shout"));
    const waits = [];
    while (waits.length < 5) waits.push(Number(await server.until(skipBackOff)));
    await server.drained();
    github.intercept = () => undefined;
    expect(waits[4]).toBeGreaterThan(waits[0] * 4);
    const output = { summary: expect.stringMatching(/failed 6 times.*503/) };
    expect(repository.checkRuns).toMatchObject([{ head_sha: commit, conclusion: "failure", output }]);
  });

  it("acknowledges nothing while the database is away, and takes the same delivery once it is back", async () => {
    const repository = github.createInstalled("acme/outage", DOCUMENTED);
    repository.commit("main", program("--shout"));
    const request = delivery(pushEvent(repository, "main"), repository.installation);
    await database.stop();
    const answers = [server.post(request), server.get("/readyz"), server.get("/healthz")];
    expect(await Promise.all(answers)).toMatchObject([{ status: 503 }, { status: 503 }, { status: 200 }]);
    await database.start();
    expect(await server.post(request)).toMatchObject({ status: 200 });
    await server.drained();
    expect(repository.pulls).toHaveLength(1);
  });

  it("gives a killed worker's job to the other", async () => {
    const repository = github.createInstalled("acme/orphan", DOCUMENTED);
    const held = github.hold(({ route }) => route === "GIT fetch");
    await server.push(repository, "main", program("--shout"));
    await server.until(() => held.length > 0);
    await workers.find(({ output }) => output.includes(repository.fullName)).stop("SIGKILL");
    held.release();
    database.sql("UPDATE docvouch_queue.job SET heartbeat_on = now() - interval '1 minute'");
    await server.until(skipBackOff);
    await server.until(() => runs(repository)[0]);
    expect(runs(repository)).toMatchObject([{ outcome: "proposed", attempt: 2 }]);
    expect(repository.pulls).toHaveLength(1);
  });

  it("will not start on a newer version's schema", async () => {
    database.sql("UPDATE docvouch.version SET version = version + 1");
    const worker = new AppProcess(["worker"], workers[0].env).launch();
    expect(await worker.exited).toBe(2);
    expect(worker.output).toContain("A newer docvouch has used it");
  });
});

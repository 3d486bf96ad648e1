import { afterAll, expect, it } from "vitest";
import { startGitHubWithApp } from "../support/app/github-app.ts";
import { AppProcess, startServer } from "../support/app/processes.ts";
import { DOCUMENTED, program } from "../support/app/project.ts";
import { installationEvent } from "../support/app/webhooks.ts";
import { Reply } from "../support/github/http.ts";

const github = await startGitHubWithApp();
const repository = github.createInstalled("acme/greet", DOCUMENTED);
const app = await startServer(github.env);
await app.until(() => app.runs(repository).length > 0);
afterAll(() => app.stop().then(() => github.close()));

const proposal = (base = "main") => repository.read(`docvouch/${base}`, "README.md");

/** Pushes a renamed flag, and returns once the job is stuck in its first fetch. */
async function pushAndHold(flag: string) {
  const held = github.hold(({ route }) => route === "GIT fetch");
  await app.push(repository, "main", program(flag));
  await app.until(() => held.length > 0);
  return held;
}

it("refuses a second server on the same folder", async () => {
  const second = new AppProcess(["serve"], { ...app.env, PORT: "0" }).launch();
  expect(await second.exited).toBe(2);
  expect(second.output).toContain("Another docvouch server is using");
});

it("spends one retry on a native crash", async () => {
  const held = await pushAndHold("--crashed");
  process.kill(app.jobProcess(), "SIGSEGV");
  await app.logged(/process crashed \(SIGSEGV\)/);
  held.release();
  await app.drained();
  expect(app.runs(repository).at(-1)).toMatchObject({ outcome: "proposed", attempt: 2 });
  expect(proposal()).toContain("--crashed");
});

it("waits out a rate limit at no cost in attempts, and serves other installations meanwhile", async () => {
  const other = github.createInstalled("other/greet", DOCUMENTED);
  const times = [];
  github.intercept = (call) =>
    call.repository === repository &&
    times.push(Date.now()) === 1 &&
    new Reply(403, "You have exceeded a secondary rate limit", { "retry-after": "3" });
  await app.push(repository, "main", program("--limited"));
  await app.deliver(installationEvent(other.installation, "created"));
  await app.drained();
  expect(times[1] - times[0]).toBeGreaterThanOrEqual(3000);
  expect(app.runs(repository).at(-1)).toMatchObject({ outcome: "proposed", attempt: 1 });
  const turns = app.logs.filter(({ msg }) => msg === "Started a job").map((line) => line.repository);
  expect(turns.indexOf(other.fullName)).toBeLessThan(turns.lastIndexOf(repository.fullName));
  github.installations.delete(other.installation.id);
});

it("after SIGKILL, finishes what it had acknowledged and finds the events that it missed", async () => {
  const held = await pushAndHold("--killed");
  await app.stop("SIGKILL");
  held.release();
  repository.commit("1.x", program("--missed"));
  await app.start();
  await app.logged(/^Reconciled/);
  await app.drained();
  expect([proposal(), proposal("1.x")]).toEqual([
    expect.stringContaining("--killed"),
    expect.stringContaining("--missed"),
  ]);
  expect(repository.pulls.map(({ base }) => base)).toEqual(["main", "1.x"]);
  expect(await app.metric("docvouch_repositories")).toBe(1);
});

it("lets its job finish on SIGTERM", async () => {
  const held = await pushAndHold("--stopped");
  const exited = app.stop();
  await app.logged(/^Stopping/);
  expect((await app.get("/readyz")).status).toBe(503);
  held.release();
  expect(await exited).toBe(0);
  expect(proposal()).toContain("--stopped");
});

it("stops a job that hangs and tries it again, while the timer goes on reconciling", async () => {
  Object.assign(app.env, { DOCVOUCH_JOB_SECONDS: "3", DOCVOUCH_RECONCILE_SECONDS: "1" });
  await app.start();
  await app.logged(/^Reconciled/);
  await app.drained();
  const held = github.hold(({ route }) => route === "GIT fetch");
  repository.commit("main", program("--hung"));
  const hung = await app.until(() => app.jobProcess());
  await app.logged(/stopped after 3 seconds/);
  expect(() => process.kill(hung, 0)).toThrow(/ESRCH/);
  await app.until(() => app.jobProcess() !== hung);
  held.release();
  expect((await app.get("/healthz")).status).toBe(200);
});

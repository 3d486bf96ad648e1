import { afterAll, expect, it } from "vitest";
import { WORKFLOW_FILE, workflowText } from "../../src/jobs/github/workflow.ts";
import { startGitHubWithApp } from "../support/app/github-app.ts";
import { startServer } from "../support/app/processes.ts";
import { DOCUMENTED, program } from "../support/app/project.ts";
import { runJson } from "../support/app/run-routes.ts";
import { pullRequestEvent } from "../support/github/events.ts";
import { Reply } from "../support/github/http.ts";

const github = await startGitHubWithApp();
const app = await startServer({ ...github.env, DOCVOUCH_RUNNER_SECONDS: "3" });
afterAll(() => app.stop().then(() => github.close()));

const SETTINGS = { ...DOCUMENTED, ".github/docvouch.yml": "runner-workflow: docvouch.yml\n" };
const FILES = { ...SETTINGS, [WORKFLOW_FILE]: workflowText({ uses: "acme/docvouch@v1", forApp: true }) };

/** A repository whose runner picks up each run as soon as the App asks about it. */
function withRunner(name: string, fault = (_call) => undefined) {
  const repository = github.createInstalled(name, FILES);
  github.intercept = (call) => {
    for (const dispatch of repository.dispatches) dispatch.status ??= "in_progress";
    return fault(call);
  };
  return repository;
}

async function endRun(repository, index: number, conclusion: string) {
  await app.until(() => repository.checkRuns[index]);
  const dispatch = Object.assign(repository.dispatches[index], { status: "completed", conclusion });
  const event = { action: "completed", workflow_run: runJson(dispatch), repository: repository.json() };
  await app.deliver(["workflow_run", event], repository.installation);
  await app.until(() => app.runs(repository)[index]);
}

it("dispatches a release branch from the default one, follows the run, and goes again if the branch moved", async () => {
  const repository = withRunner("acme/gpu");
  const first = await app.push(repository, "release/v1.2", program("--shout"));
  await app.until(() => repository.checkRuns[0]);
  expect(repository.dispatches).toMatchObject([
    { workflow: "docvouch.yml", ref: "main", inputs: { branch: "release/v1.2" } },
  ]);
  expect(repository.checkRuns).toMatchObject([{ head_sha: first, status: "queued" }]);

  const second = await app.push(repository, "release/v1.2", program("--yell"));
  await app.until(() => github.calls.some(({ route }) => route.startsWith("PATCH") && route.includes("check-runs")));
  expect(repository.dispatches).toHaveLength(1);
  await endRun(repository, 0, "success");
  await endRun(repository, 1, "failure");
  expect(repository.checkRuns).toMatchObject([
    {
      head_sha: first,
      conclusion: "success",
      details_url: `${repository.url}/actions/runs/${repository.dispatches[0].id}`,
    },
    { head_sha: second, conclusion: "failure" },
  ]);
  expect(repository.pulls).toEqual([]);
});

it("starts one run on a server that gives no run id, even when its reply is lost", async () => {
  const repository = withRunner("acme/old-server", ({ route, body }) => {
    if (!route.endsWith("/dispatches")) return undefined;
    return body.return_run_details ? new Reply(422, '"return_run_details" is not a permitted key') : "lose-reply";
  });
  await app.push(repository, "main", program("--shout"));
  await endRun(repository, 0, "success");
  expect(repository.dispatches).toHaveLength(1);
  expect(repository.checkRuns).toMatchObject([{ conclusion: "success" }]);
});

it("reviews a fork itself, and cancels and reports a run that no runner picks up", async () => {
  const repository = github.createInstalled("acme/offline", FILES);
  const [fork, own] = [true, false].map((isFork) => {
    repository.commit(`fork-${isFork}`, program(`--${isFork}`));
    return repository.openPull({ head: `fork-${isFork}`, fork: isFork });
  });
  for (const pull of [fork, own]) await app.deliver(pullRequestEvent(repository, pull), repository.installation);
  await app.until(() => app.runs(repository).length === 2);
  expect(repository.dispatches).toMatchObject([
    { inputs: { "pull-request": String(own.number) }, conclusion: "cancelled" },
  ]);
  expect(repository.checkRuns).toMatchObject([
    { head_sha: fork.headSha, conclusion: "neutral" },
    {
      head_sha: own.headSha,
      conclusion: "failure",
      output: { summary: expect.stringContaining("No runner picked up") },
    },
  ]);
});

it("says what is wrong when the workflow is missing", async () => {
  const repository = github.createInstalled("acme/no-workflow", SETTINGS);
  await app.push(repository, "main", program("--shout"));
  await app.until(() => app.runs(repository)[0]);
  const summary = expect.stringMatching(/would not start docvouch.yml.*must be in .github\/workflows on main/);
  expect(repository.checkRuns).toMatchObject([{ conclusion: "failure", output: { summary } }]);
});

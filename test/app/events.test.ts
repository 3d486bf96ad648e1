import { afterAll, expect, it } from "vitest";
import { BOT, startGitHubWithApp } from "../support/app/github-app.ts";
import { startServer } from "../support/app/processes.ts";
import { DOCUMENTED, program, UNDOCUMENTED } from "../support/app/project.ts";
import { delivery, installationEvent, repositoriesEvent, rerunEvent } from "../support/app/webhooks.ts";
import { commentEvent, pullRequestEvent, pushEvent } from "../support/github/events.ts";

const github = await startGitHubWithApp();
const app = await startServer(github.env);
afterAll(() => app.stop().then(() => github.close()));

it("opens one onboarding pull request for each repository, whatever its release lines", async () => {
  const [first, later] = ["acme/first", "acme/later"].map((name) => github.createRepository(name, UNDOCUMENTED));
  first.setBranch("release/v1.2", first.tip("main"));
  const installation = github.install(first, later);
  await app.deliver(installationEvent({ ...installation, repositories: [first] }, "created"));
  await app.deliver(repositoriesEvent(installation, { added: [first, later] }));
  await app.drained();
  for (const repository of [first, later]) {
    expect(repository.pulls).toMatchObject([{ base: "main", head: "docvouch/main", author: BOT, state: "open" }]);
    expect(repository.pulls[0].body).toContain(".github/docvouch.yml");
    expect(repository.read("docvouch/main", "README.md")).toContain("Greets people");
    expect(repository.checkRuns).toMatchObject([
      { head_sha: repository.tip("main"), conclusion: "neutral", details_url: `${repository.url}/pull/1` },
    ]);
  }
});

it("makes one run at the newest tip of a burst of pushes to a release branch", async () => {
  const repository = github.createInstalled("acme/burst", DOCUMENTED);
  const held = github.hold(({ route }) => route === "GIT fetch");
  await app.push(repository, "feature", { "notes.txt": "Keeps the worker busy.\n" });
  await app.until(() => held.length > 0);
  for (const flag of ["--one", "--two", "--shout"]) await app.push(repository, "release/v1.2", program(flag));
  held.release();
  await app.drained();
  expect(app.runs(repository)).toMatchObject([
    { job: "update feature", outcome: "skipped" },
    { job: "update release/v1.2", outcome: "proposed" },
  ]);
  expect(repository.pulls).toMatchObject([{ base: "release/v1.2" }]);
  expect(repository.read("docvouch/release/v1.2", "README.md")).toContain("greet --shout");

  await app.deliver(pushEvent(repository, "docvouch/release/v1.2"), repository.installation);
  await app.logged(/^Ignored an event.*own branch/);
});

it("updates a release's line when the release is published, once however often that is delivered", async () => {
  const repository = github.createInstalled("acme/release", DOCUMENTED);
  repository.commit("2.x", program("--shout"));
  const event = ["release", { action: "published", release: { tag_name: "v2.1.0" }, repository: repository.json() }];
  const request = delivery(event, repository.installation);
  for (const _ of ["first", "again"]) {
    expect(await app.post(request)).toMatchObject({ status: 200 });
    await app.drained();
  }
  expect(repository.pulls).toMatchObject([{ base: "2.x" }]);
  expect(app.runs(repository)).toHaveLength(1);
});

it("reviews a pull request in a check run, re-runs it on request, and applies the fix on command", async () => {
  const repository = github.createInstalled("acme/review", DOCUMENTED);
  const { installation } = repository;
  const head = repository.commit("rename", program("--shout"));
  const pull = repository.openPull({ head: "rename" });
  await app.deliver(pullRequestEvent(repository, pull), installation);
  await app.drained();
  const annotations = [{ path: "README.md", start_line: 7, message: expect.stringContaining("--shout") }];
  const check = { name: "docvouch / review", head_sha: head, conclusion: "neutral", annotations };
  expect(repository.checkRuns).toMatchObject([check]);

  await app.deliver(rerunEvent(repository, repository.checkRuns[0]), installation);
  await app.drained();
  const suite = { action: "rerequested", check_suite: { head_sha: head }, repository: repository.json() };
  await app.deliver(["check_suite", suite], installation);
  await app.drained();
  expect(repository.checkRuns).toMatchObject([check, check, check]);
  expect(repository.comments).toMatchObject([{ user: { login: BOT } }]);

  await app.deliver(commentEvent(repository, repository.comment(pull.number, "/docvouch apply")), installation);
  await app.drained();
  expect(repository.read("rename", "README.md")).toContain("greet --shout");
  await app.deliver(pullRequestEvent(repository, pull, "synchronize"), installation);
  await app.drained();
  expect(repository.checkRuns.at(-1)).toMatchObject({ head_sha: repository.tip("rename"), conclusion: "success" });
});

it("shows broken settings on the commit at once, with their line", async () => {
  const repository = github.createInstalled("acme/broken", DOCUMENTED);
  const commit = await app.push(repository, "main", { ".github/docvouch.yml": "audience: us\nsection: [usage]\n" });
  await app.drained();
  const output = { title: expect.stringContaining(".github/docvouch.yml:2:") };
  expect(repository.checkRuns).toMatchObject([{ head_sha: commit, conclusion: "failure", output }]);
  expect(app.runs(repository)).toMatchObject([{ outcome: "failed", attempt: 1 }]);
});

it("opens the pull request for an installation that has not granted checks", async () => {
  const repository = github.createInstalled("acme/no-checks", DOCUMENTED);
  delete repository.installation.permissions.checks;
  await app.push(repository, "main", program("--shout"));
  await app.drained();
  expect(app.runs(repository)).toMatchObject([{ outcome: "proposed", url: `${repository.url}/pull/1` }]);
  expect(await app.metric('docvouch_runs_total{outcome="proposed"}')).toBeGreaterThan(0);
});

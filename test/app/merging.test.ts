import { afterAll, expect, it } from "vitest";
import { startGitHubWithApp } from "../support/app/github-app.ts";
import { startServer } from "../support/app/processes.ts";
import { DOCUMENTED, program, UNDOCUMENTED } from "../support/app/project.ts";
import { installationEvent } from "../support/app/webhooks.ts";
import { pullRequestEvent } from "../support/github/events.ts";

const github = await startGitHubWithApp();
const app = await startServer(github.env);
afterAll(() => app.stop().then(() => github.close()));

const REVIEW = "docvouch / review";
const passedOn = ({ checkRuns }, commit: string) =>
  checkRuns.filter((run) => run.head_sha === commit && /success|neutral/.test(run.conclusion)).map(({ name }) => name);

it("goes from install to a merge, under required checks, required signatures and a merge queue", async () => {
  const repository = github.createRepository("acme/strict", UNDOCUMENTED);
  repository.rules.push(
    { branches: /^main$/, type: "required_signatures" },
    { branches: /^main$/, type: "required_status_checks", checks: [REVIEW] },
    { branches: /^main$/, type: "merge_queue" },
  );
  const installation = github.install(repository);
  await app.deliver(installationEvent(installation, "created"));
  await app.drained();
  const [pull] = repository.pulls;
  expect(repository.mergeBlockers(pull, passedOn(repository, pull.headSha))).toEqual([REVIEW]);

  await app.deliver(pullRequestEvent(repository, pull), installation);
  await app.drained();
  expect(repository.mergeBlockers(pull, passedOn(repository, pull.headSha))).toEqual([]);

  const queued = repository.git("commit-tree", `${pull.headSha}^{tree}`, "-p", "main", "-m", pull.title);
  expect(repository.mergeBlockers(pull, passedOn(repository, queued), queued)).toEqual([REVIEW]);
  await app.deliver(
    ["merge_group", { action: "checks_requested", merge_group: { head_sha: queued }, repository: repository.json() }],
    installation,
  );
  await app.drained();
  expect(repository.mergeBlockers(pull, passedOn(repository, queued), queued)).toEqual([]);
});

it.each([
  ["fail-check: true\n", "failure"],
  ["", "neutral"],
])("concludes a review with findings under %j as %s", async (settings, conclusion) => {
  const repository = github.createInstalled(`acme/${conclusion}`, { ...DOCUMENTED, ".github/docvouch.yml": settings });
  repository.commit("feature", program("--shout"));
  await app.deliver(pullRequestEvent(repository, repository.openPull({ head: "feature" })), repository.installation);
  await app.drained();
  expect(repository.checkRuns).toMatchObject([{ name: REVIEW, conclusion }]);
});

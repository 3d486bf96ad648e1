import { readdirSync } from "node:fs";
import { afterEach, describe, expect, test, vi } from "vitest";
import { Git } from "../../../src/repo/git.ts";
import { cli, hostProjects, README } from "../../support/github/project.ts";
import { scratchFolder, writeFiles } from "../../support/repository.ts";

const project = await hostProjects();
const SETTINGS = ".github/docvouch.yml";
const withoutQuiet = { "cli.js": cli()["cli.js"].replace(/.*--quiet.*\n/, "") };

afterEach(() => void vi.unstubAllEnvs());

test("a pull request names its change, links the cause, and follows the settings", async () => {
  const settings =
    "labels: [docs]\nreviewers: [maintainer, acme/writers]\ncommit-prefix: 'chore(docs):'\nsign-off: true\n";
  const { repository, pushed } = project({ [SETTINGS]: settings });
  const cause = repository.commit("main", cli({ out: "--output" }));
  await pushed();
  const [pull] = repository.pulls;
  const title = "chore(docs): rename `--out` to `--output`";
  expect(pull).toMatchObject({ title, labels: ["docs"], reviewers: ["maintainer"], team_reviewers: ["writers"] });
  expect(pull.body).toContain(`/commit/${cause}`);
  expect(pull.body).toContain("/docvouch ignore --out");
  const message = repository.git("log", "-1", "--format=%B", pull.head);
  expect(message.startsWith(title)).toBe(true);
  expect(message).toMatch(/^Signed-off-by: github-actions\[bot\] <1\+github-actions\[bot\]@users\.noreply\./m);
  expect(repository.signedCommits).toContain(pull.headSha);
});

test("a reviewer whom GitHub refuses does not stop the pull request", async () => {
  const { repository, pushed } = project({ [SETTINGS]: "reviewers: stranger\n" });
  repository.commit("main", cli({ out: "--output" }));
  expect(await pushed()).toMatchObject({ status: "created", skips: [{ subject: "reviewers" }] });
});

test("a person's token commits as that person", async () => {
  const { repository, pushed } = project({}, { login: "maintainer" });
  repository.commit("main", cli({ out: "--output" }));
  await pushed();
  expect(repository.git("log", "-1", "--format=%ae", "docvouch/main")).toMatch(/^1\+maintainer@users\.noreply\./);
});

test("jobs run where git wants bare repositories named", async () => {
  const { repository, host, pushed } = project();
  repository.commit("main", cli({ out: "--output" }));
  const config = `${writeFiles(scratchFolder(), { config: "[safe]\nbareRepository = explicit\n" })}/config`;
  // Only docvouch's own git gets the setting, not the stand-in's.
  const spawn = Git.prototype.spawn;
  const spy = vi.spyOn(Git.prototype, "spawn").mockImplementation(function (args, options = {}) {
    return spawn.call(this, args, { ...options, env: { ...options.env, GIT_CONFIG_GLOBAL: config } });
  });
  expect(await pushed().finally(() => spy.mockRestore())).toMatchObject({ status: "created" });
  expect(host.violations).toEqual([]);
});

test("a review in a disposable clone fetches no history, and finds the same", async () => {
  const { repository, context, propose, pullEvent } = project();
  for (const step of [1, 2, 3]) repository.commit("main", { "notes.txt": `${step}` });
  const pull = propose(cli({ depth: "--levels" }));
  repository.commit("main", { "notes.txt": "later" });
  context.isDisposable = true;
  const shallow = await pullEvent(pull);
  expect(readdirSync(context.cloneFolder)).toEqual([]);
  const objects = await new Git(`${context.cloneFolder}-shallow`).run([
    "cat-file",
    "--batch-all-objects",
    "--batch-check",
  ]);
  expect(objects.match(/ commit /g)).toHaveLength(3);
  context.isDisposable = false;
  expect(shallow.findings).toHaveLength(1);
  expect(shallow.findings).toEqual((await pullEvent(pull)).findings);
});

test("the App knows its runner's review as its own", async () => {
  const { repository, propose, pullEvent, botComments, run, context } = project();
  const pull = propose(cli({ depth: "--levels" }));
  await pullEvent(pull);
  context.login = "acme-docs[bot]";
  await run({ kind: "review", pull: pull.number });
  expect([botComments().length, repository.reviews.length]).toEqual([1, 0]);
});

test("apply says what it left, and how to start waiting checks", async () => {
  const { propose, say, botComments } = project();
  await say(propose({ "cli.js": withoutQuiet["cli.js"].replace("--out", "--output") }), "/docvouch apply");
  expect(botComments().find((body) => body.includes("Committed"))).toMatch(
    /Needs a person[\s\S]*--quiet[\s\S]*approve their runs/,
  );
});

describe("the issue of findings", () => {
  test("is opened only when needed, edited in place, closed when empty and reopened", async () => {
    const { repository, pushed, writesOf } = project();
    await pushed();
    expect(repository.issues).toEqual([]);
    repository.commit("main", withoutQuiet);
    await pushed();
    expect(repository.issues).toMatchObject([
      { state: "open", body: expect.stringContaining("/docvouch ignore --quiet") },
    ]);
    repository.commit("main", { "notes.txt": "More.\n" });
    expect(await writesOf(pushed)).toEqual([]);
    repository.commit("main", { "README.md": README.replace(/.*--quiet.*\n/, "") });
    await pushed();
    expect(repository.issues).toMatchObject([{ state: "closed" }]);
    repository.commit("main", { "cli.js": withoutQuiet["cli.js"].replace(/.*--depth.*\n/, "") });
    await pushed();
    expect(repository.issues).toMatchObject([{ state: "open", body: expect.stringContaining("--depth") }]);
  });

  test("stays closed once a person closes it", async () => {
    const { repository, pushed, writesOf } = project();
    repository.commit("main", withoutQuiet);
    await pushed();
    repository.issues[0].state = "closed";
    repository.commit("main", { "cli.js": withoutQuiet["cli.js"].replace(/.*--depth.*\n/, "") });
    expect(await writesOf(pushed)).toEqual([]);
  });

  test.each([
    ["the settings", { [SETTINGS]: "findings-issue: false\n" }, {}],
    ["a missing permission", {}, { permissions: { contents: "write", pull_requests: "write" } }],
  ])("gives way to the report under %s", async (_, files, account) => {
    const { repository, pushed } = project(files, account);
    repository.commit("main", withoutQuiet);
    expect((await pushed()).report).toContain("--quiet");
    expect(repository.issues).toEqual([]);
  });
});

test("an audit reports what never was true, proposes its sure fixes, and keeps the rest listed", async () => {
  const readme = `${README}\nSee [the guide](docs/Guide.md) and [the FAQ](docs/faq.md), or run \`tally --fast\`.\n`;
  const { repository, run, pushed } = project({
    "README.md": readme,
    "docs/guide.md": "# Guide\n",
    "CHANGELOG.md": "# Changes\n",
  });
  expect(await pushed()).toMatchObject({ status: "nothing", findings: [] });
  const { report } = await run({ kind: "update", branch: "main", onboarding: true });
  expect(repository.read("docvouch/main", "README.md")).toBe(readme.replace("Guide.md", "guide.md"));
  for (const text of [report, repository.pulls[0].body])
    expect(text).toMatch(/--fast[\s\S]*Checked 2 docs[\s\S]*CHANGELOG[\s\S]*findings-issue: true/);
  repository.merge(repository.pulls[0]);
  await pushed();
  expect(repository.issues).toMatchObject([
    { state: "open", body: expect.stringMatching(/faq\.md[\s\S]*--fast|--fast[\s\S]*faq\.md/) },
  ]);
});

test.each([[null], ["# Ours.\r\nsilence: [other] # Kept.\r\n"], ["# Ours."], ["silence: other\n"]])(
  "/docvouch ignore silences a name in the settings %j",
  async (settings) => {
    const { repository, pushed, say } = project({ [SETTINGS]: settings });
    repository.commit("main", withoutQuiet);
    await pushed();
    await say(repository.issues[0], "/docvouch ignore `--quiet`");
    await say(repository.issues[0], "/docvouch ignore old*");
    expect(repository.pulls).toHaveLength(1);
    repository.merge(repository.pulls[0]);
    const text = repository.read("main", SETTINGS);
    for (const kept of ["--quiet", "old*", ...(settings?.match(/# \w+\.\r?|other/g) ?? [])])
      expect(text).toContain(kept);
    expect(await pushed()).toMatchObject({ findings: [] });
    expect(repository.issues[0].state).toBe("closed");
  },
);

import { expect, test } from "vitest";
import { Reply } from "../../support/github/http.ts";
import { cli, hostProjects, README } from "../../support/github/project.ts";

const project = await hostProjects();
const RENAMED = cli({ out: "--output" });
const FIXED = README.replace("--out ", "--output ");

test("keeps one pull request from the first stale line until nothing is left", async () => {
  const { repository, pushed, writesOf } = project();
  expect(await writesOf(pushed)).toEqual([]);

  const commit = repository.commit("main", RENAMED);
  expect(await pushed()).toMatchObject({ status: "created", commit });
  const [pull] = repository.pulls;
  expect(pull).toMatchObject({ head: "docvouch/main", base: "main", title: "docs: rename `--out` to `--output`" });
  expect(pull.body).toContain(`${repository.url}/blob/${commit}/cli.js#L5`);
  expect(repository.git("diff", "--name-only", "main", "docvouch/main")).toBe("README.md");
  expect(repository.read("docvouch/main", "README.md")).toBe(FIXED);

  repository.commit("main", { "notes.txt": "Unrelated.\n" });
  expect(await writesOf(pushed)).toEqual([]);
  expect(await pushed("docvouch/main")).toMatchObject({ status: "skipped" });

  pull.title = "A person's title";
  repository.commit("main", cli({ out: "--output", quiet: "--silent" }));
  expect(await pushed()).toMatchObject({ status: "updated" });
  expect(repository.read("docvouch/main", "README.md")).toBe(FIXED.replace("--quiet", "--silent"));
  expect(repository.git("rev-list", "--count", "main..docvouch/main")).toBe("1");
  expect(pull.title).toBe("A person's title");

  repository.commit("main", cli());
  expect(await pushed()).toMatchObject({ status: "closed" });
  expect([...repository.branches().keys()]).toEqual(["main"]);

  repository.commit("main", RENAMED);
  expect(await pushed()).toMatchObject({ status: "created", pullRequest: { number: 2 } });
});

test("does not make a declined proposal again until it is asked to", async () => {
  const { repository, pushed, say } = project();
  repository.commit("main", RENAMED);
  await pushed();
  repository.pulls[0].state = "closed";
  repository.setBranch("docvouch/main");
  repository.commit("main", { "README.md": README.replace("# tally\n", "# tally\n\nA new first line.\n") });
  expect(await pushed()).toMatchObject({ status: "nothing", skips: [{ message: expect.stringContaining("#1") }] });

  repository.commit("main", cli({ out: "--output", quiet: "--silent" }));
  expect(await pushed()).toMatchObject({ status: "created" });
  expect(repository.read("docvouch/main", "README.md")).toMatch(/--out report.*--silent/s);

  await say(repository.pulls[0], "/docvouch update");
  expect(repository.read("docvouch/main", "README.md")).toMatch(/--output report.*--silent/s);
  expect(repository.openPulls()).toHaveLength(1);
});

test.each(["squash", "merge"])("starts afresh after a %s", async (method) => {
  const { repository, pushed } = project();
  repository.commit("main", RENAMED);
  await pushed();
  repository.commit("docvouch/main", { "docs/more.md": "# More\n" });
  repository.merge(repository.pulls[0], method);
  repository.commit("main", cli({ out: "--output", quiet: "--silent" }));
  expect(await pushed()).toMatchObject({ status: "created" });
  expect(repository.git("rev-list", "--count", "main..docvouch/main")).toBe("1");
});

test("rebuilds on a base that was force-pushed, without what that dropped", async () => {
  const { repository, pushed } = project();
  const start = repository.tip("main");
  const dropped = repository.commit("main", { ...RENAMED, "mistake.txt": "Oops\n" });
  await pushed();
  const rewritten = repository.commit("main", RENAMED, { from: start });
  expect(await pushed()).toMatchObject({ status: "updated" });
  expect(repository.git("rev-parse", "docvouch/main^")).toBe(rewritten);
  expect(repository.contains("docvouch/main", dropped)).toBe(false);
});

test("lists what it cannot fix, and opens nothing for that alone", async () => {
  const { repository, pushed } = project();
  const without = (files) => ({ "cli.js": files["cli.js"].replace(/.*--depth.*\n/, "") });
  repository.commit("main", without(cli()));
  expect(await pushed()).toMatchObject({ status: "nothing", findings: [{ text: "--depth" }] });
  repository.commit("main", without(RENAMED));
  await pushed();
  expect(repository.pulls[0].body).toMatch(/Needs a person[\s\S]*README\.md\?plain=1#L15[^\n]*--depth/);
});

test("writes a missing README, remembers that it is onboarding, and takes no for an answer", async () => {
  const { repository, run, pushed, writesOf } = project({ "README.md": null });
  await run({ kind: "update", branch: "main", onboarding: true });
  expect(repository.read("docvouch/main", "README.md")).toContain("--depth");
  expect(repository.pulls[0]).toMatchObject({
    title: "docs: add README.md",
    body: expect.stringContaining("now installed"),
  });
  expect(await writesOf(pushed)).toEqual([]);
  repository.pulls[0].state = "closed";
  repository.commit("main", RENAMED);
  expect(await writesOf(pushed)).toEqual([]);
});

test("keeps a file's encoding and line endings, and stays out of .github/workflows", async () => {
  const saved = (text) => Buffer.from(`\ufeff${text.replaceAll("\n", "\r\n")}`, "utf16le");
  const { repository, pushed } = project({ "docs/é b.md": saved(README), ".github/workflows/README.md": README });
  repository.commit("main", RENAMED);
  await pushed();
  expect(repository.bytes("docvouch/main", "docs/é b.md")).toEqual(saved(FIXED));
  expect(repository.read("docvouch/main", ".github/workflows/README.md")).toBe(README);
});

test("names the setting that keeps Actions from opening it, and leaves a person's pull request alone", async () => {
  const { repository, pushed } = project();
  repository.actionsMayOpenPulls = false;
  repository.commit("main", RENAMED);
  await expect(pushed()).rejects.toThrow(/Allow GitHub Actions to create.*compare\/main\.\.\.docvouch\/main/);
  const pull = repository.openPull({ head: "docvouch/main", body: "Mine" });
  expect(await pushed()).toMatchObject({ status: "unchanged" });
  expect(pull.body).toBe("Mine");
});

test("ignores a fork's pull request from a branch of the same name", async () => {
  const { host, repository, pushed, propose } = project();
  const theirs = propose({ "a.txt": "a\n" }, { head: "docvouch/main", fork: true, author: "other[bot]" });
  host.intercept = ({ route }) =>
    route === "GET /repos/{owner}/{repo}/pulls" && new Reply(200, [repository.pullJson(theirs)]);
  expect(await pushed()).toMatchObject({ status: "nothing" });
  expect(theirs.state).toBe("open");
});

test("lets GitHub sign, by setting or by rule, and starts each named workflow once for each commit", async () => {
  const settings = "signed-commits: true\ndispatch-workflows: [ci.yml, gone.yml]\n";
  const files = { ".github/docvouch.yml": settings, ".github/workflows/ci.yml": "on: workflow_dispatch\n" };
  const { repository, pushed } = project(files);
  repository.commit("main", RENAMED);
  await pushed();
  expect((await pushed()).skips).toMatchObject([{ subject: "gone.yml" }]);
  expect(repository.dispatches).toMatchObject([{ workflow: "ci.yml", ref: "docvouch/main" }]);

  repository.rules.push({ branches: /^docvouch/, type: "required_signatures" });
  repository.commit("main", { ...cli({ out: "--to" }), ".github/docvouch.yml": "dispatch-workflows: ci.yml\n" });
  await pushed();
  expect(repository.git("diff", "--name-only", "main", "docvouch/main")).toBe("README.md");
  expect([...repository.signedCommits]).toEqual(repository.dispatches.map(({ head_sha }) => head_sha));
  expect(repository.signedCommits.size).toBe(2);
});

test("works under rules against force pushes and deletions, and reports one against creation", async () => {
  const { repository, pushed } = project();
  const rule = (type) => ({ branches: /^docvouch/, type });
  repository.rules = [rule("creation")];
  repository.commit("main", RENAMED);
  await expect(pushed()).rejects.toThrow(/creations being restricted.*A rule protects the branch/);
  repository.rules = [rule("non_fast_forward"), rule("deletion")];
  await pushed();
  repository.commit("main", cli({ out: "--to" }));
  expect(await pushed()).toMatchObject({ status: "updated" });
  expect(repository.read("docvouch/main", "README.md")).toContain("--to report");
  repository.commit("main", cli());
  expect(await pushed()).toMatchObject({ status: "closed" });
});

test("does not push to a pull request that was closed while it was writing", async () => {
  const { host, repository, pushed } = project();
  repository.commit("main", RENAMED);
  await pushed();
  const declined = repository.tip("docvouch/main");
  repository.commit("main", cli({ out: "--to" }));
  host.intercept = ({ query }) => {
    if (query?.state === "open") repository.pulls[0].state = "closed";
  };
  await expect(pushed()).rejects.toThrow(/was closed while/);
  expect(repository.tip("docvouch/main")).toBe(declined);
});

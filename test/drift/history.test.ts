import { expect, test } from "vitest";
import { checkDocs, proposeDriftFixes } from "../../src/jobs/drift.ts";
import { openProject } from "../../src/jobs/project.ts";
import { Git } from "../../src/repo/git.ts";
import { openCommit, openWorkTree } from "../../src/repo/open.ts";
import { testContext } from "../support/context.ts";
import { createRepository, git, scratchFolder, writeFiles } from "../support/repository.ts";
import { PACKAGE, planFor } from "./support.ts";

const code = (name: string, retries = 3) => ({
  "index.js": `export function ${name}(path) {\n  return read(path);\n}\nexport const defaults = {\n  retries: ${retries},\n};\n`,
});
const README = "Call `loadConfig`.\n\n`retries` defaults to 3.\n\n[Sample](sample.json)\n";

function renamedTwice() {
  const repository = createRepository({ ...PACKAGE, ...code("loadConfig"), "sample.json": "{}", "README.md": README });
  repository.commit({ ...code("readConfig", 4), "sample.json": null, "a/sample.json": "{}" });
  repository.commit({ "other.js": "unrelated();\n" });
  repository.commit({ ...code("parseConfig", 5), a: null, "b/sample.json": "{}" });
  return repository;
}

test("follows names, values and files through several commits", async () => {
  const plan = await planFor(renamedTwice().root);
  expect(plan.found).toEqual(["1 loadConfig>parseConfig", "3 3>5", "5 sample.json>b/sample.json"]);
  expect(plan.skips).toEqual([]);
});

test("includes what is not yet committed", async () => {
  const repository = renamedTwice();
  repository.write(code("openConfig", 3));
  expect((await planFor(repository.root)).found).toEqual(["1 loadConfig>openConfig", "5 sample.json>b/sample.json"]);
});

test("leaves a line that was written after the name had gone, and keeps one that was only touched up", async () => {
  const repository = renamedTwice();
  repository.commit({
    "README.md": "Call `loadConfig` first.\n\nPlugins of other tools often export a `loadConfig`.\n",
  });
  expect((await planFor(repository.root)).found).toEqual(["1 loadConfig>parseConfig"]);
});

test("sees a change that came in by a merge, in a bare clone", async () => {
  const repository = createRepository({ ...code("loadConfig"), "README.md": "Call `loadConfig`.\n" });
  repository.git("switch", "--quiet", "--create", "topic");
  repository.commit(code("readConfig"));
  repository.git("switch", "--quiet", "main");
  repository.git("merge", "--quiet", "--no-ff", "topic", "--message", "Merge");
  const bare = scratchFolder();
  git(bare, "clone", "--quiet", "--bare", repository.root, ".");
  const context = testContext();
  const project = await openProject(await openCommit(new Git(bare), "main"), context);
  expect((await proposeDriftFixes(project, undefined, context)).findings).toMatchObject([
    { replacement: "readConfig" },
  ]);
});

test.each([
  ["--depth=1", /shallow clone shows only 1 commit\. Run `git fetch --unshallow`/],
  ["--filter=blob:none", /partial clone lacks/],
])("says what a clone with %s hides", async (flag, message) => {
  const repository = renamedTwice();
  repository.git("config", "uploadpack.allowFilter", "true");
  const clone = scratchFolder();
  git(clone, "clone", "--quiet", flag, `file://${repository.root}`, ".");
  repository.git("config", "uploadpack.allowFilter", "false");
  git(clone, "remote", "set-url", "origin", scratchFolder());
  expect((await planFor(clone)).skips).toContainEqual(
    expect.objectContaining({ reason: "missing-history", message: expect.stringMatching(message) }),
  );
});

test("says so when there is no history", async () => {
  const plan = await planFor(writeFiles(scratchFolder(), { "README.md": README }));
  expect(plan).toMatchObject({ findings: [], skips: [{ reason: "missing-history" }] });
});

test("finds the same after a run that it remembers, through later commits and a reverted fix", async () => {
  const repository = renamedTwice();
  const context = testContext();
  const found = async () => (await planFor(repository.root, { context })).found;
  expect(await found()).toEqual(await found());
  repository.commit(code("openConfig", 5));
  const stale = await found();
  expect(stale).toEqual(["1 loadConfig>openConfig", "3 3>5", "5 sample.json>b/sample.json"]);
  repository.commit({ "README.md": "Nothing.\n" });
  expect(await found()).toEqual([]);
  repository.commit({ "README.md": README });
  expect(await found()).toEqual(stale);
});

test("keeps the rows for inputs that several pushes added", async () => {
  const manifest = (...names: string[]) => ({
    "action.yml": `inputs:\n${names.map((name) => `  ${name}:\n    description: The ${name}\n`).join("")}runs:\n  using: node20\n`,
  });
  const repository = createRepository({ ...manifest("one", "two"), "README.md": "- `one`: First\n- `two`: Second\n" });
  repository.commit(manifest("one", "two", "three"));
  repository.commit(manifest("one", "two", "three", "four"));
  expect((await planFor(repository.root)).fixed()).toBe(
    "- `one`: First\n- `two`: Second\n- `three`: The three\n- `four`: The four\n",
  );
});

test("does not let a remembered run hide a line that an uncommitted edit had removed", async () => {
  const repository = renamedTwice();
  const context = testContext();
  repository.write({ "README.md": "Nothing.\n" });
  expect((await planFor(repository.root, { context })).found).toEqual([]);
  repository.write({ "README.md": README });
  const plan = await planFor(repository.root, { context });
  expect(plan.found).toHaveLength(3);
  expect((await planFor(repository.root, { context })).edits).toEqual(plan.edits);
});

test("says how far back the rules on whole changes looked, where the history is longer", async () => {
  const repository = createRepository({ "README.md": "# tool\n", "a.js": "0" });
  const reach = async () => {
    const context = testContext();
    const project = await openProject(await openWorkTree(repository.root), context);
    return (await checkDocs(project, undefined, context)).coverage.recentCommits;
  };
  expect(await reach()).toBeUndefined();
  for (let commit = 1; commit <= 11; commit++) repository.commit({ "a.js": `${commit}` });
  expect(await reach()).toBe(10);
});

import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { docvouch } from "../support/cli.ts";
import { cli, hostProjects, README } from "../support/github/project.ts";
import { git, scratchFolder, writeFiles } from "../support/repository.ts";

const project = await hostProjects();

function cloneOf({ host, repository, token }, ...options: string[]) {
  const root = scratchFolder();
  git(root, "clone", "--quiet", ...options, `file://${repository.folder}`, ".");
  git(root, "remote", "set-url", "origin", `${repository.url}.git`);
  const env = { GITHUB_TOKEN: token, GITHUB_SERVER_URL: host.serverUrl };
  return { root, update: (changes = {}) => docvouch(root, ["update", "--pr"], { ...env, ...changes }) };
}

test.each([
  ["full", []],
  ["shallow", ["--depth=1"]],
])("opens the pull request of the checked-out branch, and leaves a %s clone as it was", async (_, options) => {
  const made = project();
  made.repository.commit("next", cli({ out: "--output" }));
  const { root, update } = cloneOf(made, "--branch=next", ...options);
  writeFiles(root, { "README.md": "Work in progress\n" });
  const state = () => [git(root, "for-each-ref"), git(root, "count-objects"), readFileSync(join(root, ".git/index"))];
  const before = state();

  const { status, stdout, stderr } = await update();
  expect({ status, stdout }, stderr).toEqual({
    status: 0,
    stdout: expect.stringContaining(`${made.repository.url}/pull/1`),
  });
  expect(made.repository.pulls).toMatchObject([{ base: "next" }]);
  expect(made.repository.read("docvouch/next", "README.md")).toBe(README.replace("--out", "--output"));
  expect(state()).toEqual(before);
  expect(readFileSync(join(root, "README.md"), "utf8")).toBe("Work in progress\n");
});

test("says what is missing, and never falls back to the default branch", async () => {
  const made = project({ "README.md": null });
  const { root, update } = cloneOf(made);
  const failure = (text) => ({ status: 2, stderr: expect.stringContaining(text) });
  expect(await update({ GITHUB_TOKEN: "" })).toMatchObject(failure("GITHUB_TOKEN is not set"));
  git(root, "switch", "--quiet", "--create", "unpushed");
  expect(await update()).toMatchObject(failure("There is no branch unpushed on GitHub"));
  git(root, "switch", "--quiet", "--detach");
  expect(await update()).toMatchObject(failure("No branch is checked out"));
  expect(made.repository.pulls).toEqual([]);
});

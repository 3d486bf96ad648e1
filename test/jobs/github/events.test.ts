import { createRequire } from "node:module";
import { expect, test } from "vitest";
import { branchForTag, releaseLineOf, whyNotKept } from "../../../src/jobs/github/branches.ts";
import { jobForEvent } from "../../../src/jobs/github/events.ts";

const repository = { full_name: "acme/tool", default_branch: "main" };
const pull = (head, base, merged = false) => ({ number: 4, merged, head: { ref: head }, base: { ref: base } });
const comment = (body, type = "User") => ({
  action: "created",
  issue: { number: 4 },
  comment: { id: 9, body, user: { login: "ann", type } },
});
const run = (changes) => ({
  workflow_run: { event: "push", conclusion: "success", head_branch: "2.x", head_repository: repository, ...changes },
});

test.each([
  ["push", { ref: "refs/heads/release/v1.2" }, { kind: "update", branch: "release/v1.2" }],
  ["push", { ref: "refs/heads/1.x", deleted: true }, { kind: "update", branch: "1.x" }],
  ["push", { ref: "refs/tags/v1.2.3" }, { kind: "release", tag: "v1.2.3" }],
  ["release", { action: "published", release: { tag_name: "v2.0.0" } }, { kind: "release", tag: "v2.0.0" }],
  ["delete", { ref: "1.x", ref_type: "branch" }, { kind: "update", branch: "1.x" }],
  ["schedule", { ref: "refs/heads/main" }, { kind: "update", branch: "main" }],
  ["workflow_dispatch", { ref: "refs/heads/next", inputs: null }, { kind: "update", branch: "next", requested: true }],
  ["workflow_dispatch", { ref: "refs/heads/main", inputs: { branch: "1.x", "pull-request": "" } }, { branch: "1.x" }],
  ["workflow_dispatch", { ref: "refs/heads/main", inputs: { "pull-request": "4" } }, { kind: "review", pull: 4 }],
  ["workflow_run", run({}), { kind: "update", branch: "2.x" }],
  ["pull_request", { action: "edited", changes: { base: {} }, pull_request: pull("a", "main") }, { kind: "review" }],
  ["pull_request", { action: "closed", pull_request: pull("docvouch/1.x", "1.x", true) }, { kind: "port", pull: 4 }],
  ["pull_request", { action: "opened", pull_request: pull("docvouch/main", "main") }, { kind: "review" }],
  ["issue_comment", comment("/docvouch port 1.x"), { kind: "command", comment: 9, author: "ann", text: "port 1.x" }],
])("%s starts a job (%#)", (name, payload, job) => {
  expect(jobForEvent(name, { repository, ...payload }).job).toMatchObject(job);
});

test.each([
  ["push", { ref: "refs/heads/docvouch/release/v1.2" }, /own branch/],
  ["push", { ref: "refs/tags/v1.0.0", deleted: true }, /deleted/],
  ["workflow_dispatch", { ref: "refs/heads/docvouch/main" }, /own branch/],
  ["workflow_run", run({ conclusion: "failure" }), /not succeeded/],
  ["workflow_run", run({ head_branch: "main", head_repository: { full_name: "guest/tool" } }), /not for a branch/],
  ["pull_request", { action: "closed", pull_request: pull("docvouch/1.x", "1.x") }, /without merging/],
  ["issue_comment", comment("> /docvouch apply"), /does not start/],
  ["issue_comment", comment("/docvouchers"), /does not start/],
  ["issue_comment", comment("/docvouch apply", "Bot"), /bot/],
  ["issue_comment", { ...comment("/docvouch apply"), action: "edited" }, /new comment/],
  ["constructor", {}, /no job/],
])("%s is skipped with a reason (%#)", (name, payload, reason) => {
  expect(jobForEvent(name, { repository, ...payload }).skip).toMatch(reason);
});

test("every webhook that GitHub publishes as an example gets a job or a reason", () => {
  for (const { name, examples } of createRequire(import.meta.url)("@octokit/webhooks-examples")) {
    for (const payload of examples) {
      const { job, skip } = jobForEvent(name, payload);
      expect(skip ?? JSON.stringify(job), name).not.toMatch(/undefined|null|^$/);
    }
  }
});

test.each([
  ["release/v1.2", "1.2"],
  ["release-1.2", "1.2"],
  ["releases/v3", "3"],
  ["release/2.0.x", "2.0"],
  ["1.x", "1"],
  ["v2.x", "2"],
  ["3.12", "3.12"],
  ["stable/5.1.x", "5.1"],
  ["7-1-stable", "7.1"],
  ["stable/zed", undefined],
])("%s is a release line", (branch, series) => {
  expect(releaseLineOf(branch)).toEqual({ branch, series });
});

test.each([
  "main",
  "1234",
  "release-notes",
  "release-please--branches--main",
  "fix/1.2",
  "v2-experiment",
  "docvouch/1.x",
])("%s is not a release line", (branch) => expect(releaseLineOf(branch)).toBeUndefined());

test("the branches setting replaces the usual ones, and never takes in the bot's own", () => {
  const kept = (branches) =>
    ["main", "1.x", "2.x", "next", "docvouch/main"].filter(
      (name) => !whyNotKept(name, { defaultBranch: "main", branches }),
    );
  expect(kept(undefined)).toEqual(["main", "1.x", "2.x"]);
  expect(kept(["next"])).toEqual(["next"]);
  expect(kept(["**", "!1.x"])).toEqual(["main", "2.x", "next"]);
  expect(kept(["!1.x"])).toEqual(["main", "2.x"]);
  expect(kept([])).toEqual([]);
});

test.each([
  ["v1.2.3", "release/v1.2"],
  ["tool@1.2.0-rc.1", "release/v1.2"],
  ["1.20.0", "1.x"],
  ["v2.0.0", undefined],
  ["nightly", undefined],
])("the tag %s goes to %s", (tag, branch) => {
  expect(branchForTag(tag, ["main", "1.x", "release/v1.2", "release-20.1"])).toBe(branch);
});

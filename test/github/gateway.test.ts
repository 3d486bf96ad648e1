import { readFileSync } from "node:fs";
import { join } from "node:path";
import { afterAll, beforeEach, expect, test } from "vitest";
import { RateLimitError, RefusedError, TransientError } from "../../src/github/errors.ts";
import { GitHub } from "../../src/github/gateway.ts";
import { Remote } from "../../src/github/remote.ts";
import { Reply } from "../support/github/http.ts";
import { startGitHub } from "../support/github/server.ts";
import { scratchFolder } from "../support/repository.ts";

const host = await startGitHub();
const repository = host.createRepository("acme/tool", { "a.txt": "a\n" });
const token = host.issueToken();
const { apiUrl, serverUrl } = host;
const connect = (options = {}) =>
  new GitHub({ repository: "acme/tool", token: () => token, apiUrl, serverUrl, writeGapMs: 0, ...options });
const failureOf = (github = connect()) => github.request("GET /repos/{owner}/{repo}").catch((error) => error);

afterAll(() => host.close());
beforeEach(() => {
  host.intercept = () => undefined;
});

test("follows every page of a list", async () => {
  const { number } = repository.openIssue("Long");
  for (let count = 0; count < 205; count++) repository.comment(number, `Comment ${count}`);
  const route = "GET /repos/{owner}/{repo}/issues/{issue_number}/comments";
  expect(await connect().list(route, { issue_number: number })).toHaveLength(205);
});

test.each([
  [new Reply(429, "Slow down", { "retry-after": "7" }), 7],
  [new Reply(403, "API rate limit exceeded", { "x-ratelimit-remaining": "0", "x-ratelimit-reset": "1" }), 1],
  [new Reply(403, "You have exceeded a secondary rate limit"), 60],
])("reads how long a rate limit lasts (%#)", async (reply, retryAfterSeconds) => {
  host.intercept = () => reply;
  const error = await failureOf();
  expect(error).toBeInstanceOf(RateLimitError);
  expect(error).toMatchObject({ retryAfterSeconds });
});

test.each([
  [new Reply(502, "Bad Gateway"), TransientError, /502/],
  [new Reply(422, { errors: [{ message: "Could not resolve to a node" }] }), TransientError, /resolve/],
  [new Reply(403, "Resource not accessible by integration"), RefusedError, /read permission for contents/],
  [new Reply(422, { message: "Unprocessable", errors: ["A plain string"] }), RefusedError, /A plain string/],
])("tells what is worth another try from what is not (%#)", async (reply, kind, message) => {
  host.intercept = () => reply;
  const error = await failureOf();
  expect(error).toBeInstanceOf(kind);
  expect(error.message).toMatch(message);
});

test("asks for a fresh token after a 401, and gives up on a bad one", async () => {
  expect(await failureOf(connect({ token: ({ fresh }) => (fresh ? token : "expired") }))).toMatchObject({
    name: "tool",
  });
  expect((await failureOf(connect({ token: () => "expired" }))).message).toMatch(/wrong or has expired/);
});

test("fetches, and pushes only over the commit that was inspected, with no token on disk", async () => {
  const remote = await Remote.open(connect(), scratchFolder());
  const first = repository.tip("main");
  const second = repository.commit("main", { "a.txt": "b\n" });
  expect(await remote.branches()).toEqual(new Map([["main", second]]));
  await remote.fetch({ main: second });
  await remote.push({ branch: "docvouch/main", to: first });
  await expect(remote.push({ branch: "docvouch/main", to: second })).rejects.toThrow(TransientError);
  expect(repository.tip("docvouch/main")).toBe(first);
  await remote.push({ branch: "docvouch/main", from: first });
  expect(repository.tip("docvouch/main")).toBeUndefined();
  expect(readFileSync(join(remote.git.folder, "config"), "utf8")).not.toMatch(/ghs_|Authorization/);
});

test("names the permission that a push lacks", async () => {
  const readOnly = host.issueToken({ permissions: {} });
  const remote = await Remote.open(connect({ token: () => readOnly }), scratchFolder());
  const to = repository.tip("main");
  await remote.fetch({ main: to });
  await expect(remote.push({ branch: "docvouch/main", to })).rejects.toThrow(/contents: write/);
});

import { execFileSync } from "node:child_process";
import { expect, test } from "vitest";
import { commentEvent } from "../../support/github/events.ts";
import { Reply } from "../../support/github/http.ts";
import { cli, hostProjects, README, TALLY } from "../../support/github/project.ts";
import { createRepository } from "../../support/repository.ts";

const project = await hostProjects();
const RENAMED = cli({ out: "--output" });

test("apply commits the fixes once, and clears the review", async () => {
  const { repository, propose, pullEvent, deliver, botComments, writesOf } = project();
  const pull = propose(RENAMED);
  const before = pull.headSha;
  await pullEvent(pull);
  const comment = repository.comment(pull.number, " /DocVouch Apply\r\nThanks!");
  const event = commentEvent(repository, comment);
  await deliver(event);
  expect(repository.read("feature", "README.md")).toBe(README.replace("--out", "--output"));
  expect(repository.git("rev-parse", "feature^")).toBe(before);
  expect(repository.reactions).toEqual([{ comment: comment.id, content: "eyes" }]);
  expect(botComments()).toEqual([expect.stringContaining(repository.tip("feature"))]);
  expect(await writesOf(() => deliver(event))).toEqual([]);
});

test("apply on a fork offers a patch that git takes", async () => {
  const { propose, say, botComments, repository } = project();
  await say(propose(RENAMED, { fork: true, author: "guest" }), "/docvouch apply");
  expect([...repository.branches().keys()]).toEqual(["main"]);
  const clone = createRepository({ ...TALLY, ...RENAMED });
  const input = /```diff\n(.*\n)```/s.exec(botComments()[0])[1];
  execFileSync("git", ["apply", "--ignore-whitespace"], { cwd: clone.root, input });
  expect(clone.read("README.md")).toBe(README.replace("--out", "--output"));
});

test("only people with write access are obeyed, and nothing is fetched for the others", async () => {
  const { host, repository, propose, say, botComments } = project();
  repository.roles = { helper: "triage", keeper: "maintain" };
  const pull = propose(RENAMED);
  const start = host.calls.length;
  expect(await say(pull, "/docvouch apply", "helper")).toMatchObject({ status: "skipped" });
  expect(host.calls.slice(start).filter(({ route }) => route.startsWith("GIT"))).toEqual([]);
  expect(botComments()).toEqual([expect.stringContaining("write access")]);
  await say(pull, "/docvouch apply", "keeper");
  expect(repository.read("feature", "README.md")).toContain("--output");
});

test("explains each command that it cannot carry out", async () => {
  const { repository, propose, say, botComments } = project();
  const [pull, issue] = [propose(RENAMED), repository.openIssue("A question")];
  const cases = [
    [issue, "/docvouch", /`\/docvouch port BRANCH`/],
    [issue, "/docvouch @everyone", /`@everyone` is not a command/],
    [issue, "/docvouch apply", /This is an issue/],
    [pull, "/docvouch port", /Write it as `\/docvouch port BRANCH`/],
    [pull, "/docvouch port 1.x", /is not merged/],
    [pull, "/docvouch docstrings", /need a model/],
    [issue, "/docvouch update", /Nothing to propose for main/],
  ];
  for (const [place, command, reply] of cases) {
    await say(place, command).catch(() => {});
    expect(botComments().at(-1), command).toMatch(reply);
  }
});

test("ask answers with links to the code and to issues", async () => {
  const { repository, say, botComments } = project();
  const known = repository.openIssue("Symlinked folders loop forever", "A symlinked folder makes tally loop forever.");
  const issue = repository.openIssue("A question");
  await say(issue, "/docvouch ask how do I write the report to a file?");
  await say(issue, "/docvouch ask why does a symlinked folder loop forever?");
  expect(botComments()[0]).toContain(`${repository.url}/blob/${repository.tip("main")}/`);
  expect(botComments()[1]).toContain(known.html_url);
});

test("replies even where it may not react", async () => {
  const { host, repository, say, botComments } = project();
  host.intercept = ({ route }) => route.endsWith("/reactions") && new Reply(403, "Resource not accessible");
  await say(repository.openIssue("A question"), "/docvouch help");
  expect(botComments()).toEqual([expect.stringContaining("/docvouch apply")]);
});

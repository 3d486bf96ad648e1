import { expect, test } from "vitest";
import { TransientError } from "../../../src/github/errors.ts";
import { commentEvent, pullRequestEvent, pushEvent } from "../../support/github/events.ts";
import { Reply } from "../../support/github/http.ts";
import { cli, hostProjects, isWrite, README } from "../../support/github/project.ts";

const project = await hostProjects();
const RELEASE = "release/v1.2";

/** Tells the story, with `handle` to deliver each event, and checks where it ends. */
async function tell({ repository, propose, botComments }, handle) {
  repository.setBranch(RELEASE, repository.tip("main"));
  repository.commit("main", cli({ quiet: "--silent" }));
  repository.commit(RELEASE, cli({ out: "--output" }));
  await handle(pushEvent(repository, "main"));
  await handle(pushEvent(repository, RELEASE));
  const [forMain, forRelease] = repository.pulls;
  expect(repository.openPulls().map(({ base }) => base)).toEqual(["main", RELEASE]);
  expect(repository.read(forMain.head, "README.md")).toBe(README.replace("--quiet", "--silent"));
  expect(repository.read(forRelease.head, "README.md")).toBe(README.replace("--out", "--output"));

  const touched = README.replace("so are links", "links are too");
  const guide = { "docs/guide.md": "# Guide\n\nStart with `tally --depth 1`.\n" };
  repository.commit("main", guide);
  const feature = propose({ ...cli({ quiet: "--silent", depth: "--levels" }), "README.md": touched });
  await handle(pullRequestEvent(repository, feature));
  expect(repository.reviewComments).toMatchObject([{ path: "README.md", line: 15 }]);
  expect(botComments()).toEqual([expect.stringContaining("+Start with `tally --levels 1`.")]);

  await handle(commentEvent(repository, repository.comment(feature.number, "/docvouch apply")));
  expect(repository.read("feature", "README.md")).toBe(touched.replace("--depth", "--levels"));
  expect(repository.git("rev-list", "--count", "main..feature")).toBe("2");
  expect(botComments()).toEqual([expect.stringContaining("Committed the fixes")]);
  expect([repository.reviews.length, repository.reviewComments.length, repository.reactions.length]).toEqual([1, 0, 1]);

  const clearer = (text) => text.replace("in the order of their names", "in alphabetical order");
  repository.commit(forRelease.head, { "README.md": clearer(repository.read(forRelease.head, "README.md")) });
  repository.merge(forRelease);
  await handle(pullRequestEvent(repository, forRelease, "closed"));
  const followUp = repository.pulls.at(-1);
  expect(followUp).toMatchObject({ base: "main", state: "open", title: `docs: port #${forRelease.number} to main` });
  expect(repository.read(followUp.head, "README.md")).toBe(clearer(README));

  repository.commit("main", { "README.md": README.replace("--quiet", "--silent") });
  await handle(pushEvent(repository, "main"));
  expect(repository.openPulls()).toEqual([feature, followUp]);
  expect(repository.pulls).toHaveLength(4);
  expect(repository.tip(forMain.head)).toBeUndefined();
}

test("a release branch, two renames, a review, apply and a follow-up", async () => {
  const made = project();
  await tell(made, made.deliver);
});

/**
 * Each attempt fails at the first call that has not failed yet, and the next attempt starts from whatever that left.
 * A write fails twice: before GitHub carries it out, and then after, with the reply lost.
 */
async function deliverThroughFailures({ host, deliver }, event) {
  const failures = new Map();
  for (let attempt = 0; attempt < 100; attempt++) {
    const seen = new Map();
    let hasFailed = false;
    host.intercept = (call) => {
      const name = `${call.route} ${call.method}`;
      // A git object is tried again at once, and that must fail too for the attempt to end here.
      if (hasFailed && /^POST .*\/git\//.test(call.route)) return new Reply(503, "Unavailable");
      seen.set(name, (seen.get(name) ?? 0) + 1);
      const key = `${name} ${seen.get(name)}`;
      const count = failures.get(key) ?? 0;
      if (hasFailed || count === (isWrite(call) ? 2 : 1)) return undefined;
      hasFailed = call.failed = true;
      failures.set(key, count + 1);
      return count === 0 ? new Reply(503, "Unavailable") : "lose-reply";
    };
    await deliver(event).catch((error) => {
      if (!hasFailed || !(error instanceof TransientError)) throw error;
    });
    if (!hasFailed) return;
  }
  throw new Error("The job never finished.");
}

test("the same story ends the same when every call to GitHub fails in turn", { timeout: 600_000 }, async () => {
  const made = project();
  await tell(made, (event) => deliverThroughFailures(made, event));
  const calls = made.host.calls.filter(({ repository }) => repository === made.repository);
  const routesOf = (some) => new Set(some.map(({ route }) => route));
  expect(routesOf(calls.filter(({ failed }) => failed))).toEqual(routesOf(calls));
});

test("so do a signed commit and the workflow that it starts", { timeout: 600_000 }, async () => {
  const settings = "signed-commits: true\ndispatch-workflows: [ci.yml]\n";
  const made = project({ ".github/docvouch.yml": settings, ".github/workflows/ci.yml": "on: workflow_dispatch\n" });
  const { repository } = made;
  repository.commit("main", cli({ out: "--output" }));
  await deliverThroughFailures(made, pushEvent(repository, "main"));
  const tip = repository.tip("docvouch/main");
  expect(repository.signedCommits).toContain(tip);
  expect(repository.pulls).toMatchObject([{ state: "open", headSha: tip }]);
  expect(repository.dispatches).toMatchObject([{ head_sha: tip }]);
});

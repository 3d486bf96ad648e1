import { execFileSync, spawnSync } from "node:child_process";
import { symlinkSync } from "node:fs";
import { join, resolve } from "node:path";
import { afterAll, expect, it } from "vitest";
import { dataFolder } from "../support/app/data-folder.ts";
import { startGitHubWithApp } from "../support/app/github-app.ts";
import { AppProcess } from "../support/app/processes.ts";
import { DOCUMENTED, program } from "../support/app/project.ts";
import { pullRequestEvent, pushEvent } from "../support/github/events.ts";
import { scratchFolder } from "../support/repository.ts";

const FIRST_RELEASE = "9b0472a";
const hasHistory = spawnSync("git", ["cat-file", "-e", `${FIRST_RELEASE}^{commit}`]).status === 0;

const github = await startGitHubWithApp();
afterAll(() => github.close());

function buildRelease() {
  const folder = scratchFolder();
  execFileSync("tar", ["-x", "-C", folder], {
    input: execFileSync("git", ["archive", FIRST_RELEASE], { maxBuffer: 1 << 28 }),
  });
  symlinkSync(resolve("node_modules"), join(folder, "node_modules"));
  execFileSync(process.execPath, ["scripts/build.mjs"], { cwd: folder });
  return join(folder, "dist/docvouch.js");
}

it.skipIf(!hasHistory)("carries on with the first release's queue, pull requests and comments", async () => {
  const env = { ...github.env, DOCVOUCH_DATA: await dataFolder() };
  const old = await Object.assign(new AppProcess(["serve"], env), { bin: buildRelease() }).start();
  await old.logged(/^Reconciled/);
  const repository = github.createInstalled("acme/upgraded", DOCUMENTED);
  await old.push(repository, "main", program("--shout"));
  await old.drained();
  repository.commit("2.x", DOCUMENTED);
  repository.commit("feature", program("--yell"), { from: repository.tip("2.x") });
  const feature = repository.openPull({ head: "feature", base: "2.x" });
  await old.deliver(pullRequestEvent(repository, feature), repository.installation);
  await old.drained();
  const [proposed, comments] = [repository.tip("docvouch/main"), repository.comments.map(({ id }) => id)];
  expect(comments).toHaveLength(1);

  const held = github.hold(({ route }) => route === "GIT fetch");
  await old.push(repository, "2.x", program("--roar"));
  await old.until(() => held.length > 0);
  await old.deliver(pushEvent(repository, "main"), repository.installation);
  await old.deliver(pullRequestEvent(repository, feature, "synchronize"), repository.installation);
  await old.stop("SIGKILL");
  github.intercept = () => undefined;
  held.release();

  const current = await new AppProcess(["serve"], env).start();
  await current.drained();
  await current.stop();
  expect(current.runs(repository).map(({ job }) => job)).toEqual(
    expect.arrayContaining(["update 2.x", "update main", `review #${feature.number}`]),
  );
  expect(repository.openPulls().map(({ head }) => head)).toEqual(["docvouch/main", "feature", "docvouch/2.x"]);
  expect(repository.tip("docvouch/main")).toBe(proposed);
  expect(repository.comments.map(({ id }) => id)).toEqual(comments);
});

import { expect, test } from "vitest";
import { cli, hostProjects } from "../../support/github/project.ts";

const project = await hostProjects();

test("makes a git object again when the reply to it is lost", async () => {
  const { host, repository, pushed } = project();
  const lost = new Set();
  host.intercept = ({ route }) =>
    /^POST .*\/git\/(blobs|trees|commits)$/.test(route) && !lost.has(route) && lost.add(route)
      ? "lose-reply"
      : undefined;
  repository.commit("main", cli({ out: "--output" }));
  await pushed();
  expect([lost.size, repository.pulls.length]).toEqual([3, 1]);
});

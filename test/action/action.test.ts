import { existsSync, mkdirSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { parse } from "yaml";
import { packageRoot } from "../../src/base/package.ts";
import { workflowText } from "../../src/jobs/github/workflow.ts";
import { stackKey } from "../../src/repo/model-stack.ts";
import { pullRequestEvent, pushEvent } from "../support/github/events.ts";
import { Reply } from "../support/github/http.ts";
import { node24 } from "../support/github/node24.ts";
import { cli, hostProjects } from "../support/github/project.ts";
import { Runner } from "../support/github/runner.ts";
import { noiseModel } from "../support/models.ts";
import { scratchFolder } from "../support/repository.ts";

const project = await hostProjects();
const node = node24();
const RENAMED = cli({ out: "--output" });
const installs = ({ ran }) => ran.filter((step) => /^npm ci/.test(step));

// The tests share a runner, so that only the first pays for the real `npm ci`.
describe.skipIf(!node)("the steps of action.yml", () => {
  const runner = new Runner(node);

  test("install without the model stack, open the pull request, and reuse their caches", {
    timeout: 400_000,
  }, async () => {
    const made = project();
    const { repository, host, token } = made;
    repository.commit("main", RENAMED);
    let hasFailed = false;
    host.intercept = ({ route }) => {
      if (hasFailed || route !== "POST /repos/{owner}/{repo}/pulls") return undefined;
      hasFailed = true;
      return new Reply(429, "Slow down", { "retry-after": "1" });
    };
    const inputs = { model: noiseModel() };
    const first = await runner.run(made, pushEvent(repository, "main"), { inputs });
    const url = `${repository.url}/pull/1`;
    expect(first.outputs, first.log).toEqual({
      status: "created",
      "pull-request-number": "1",
      "pull-request-url": url,
      findings: "1",
    });
    expect(repository.pulls).toMatchObject([{ base: "main" }]);
    expect(first.summary).toMatch(/pull\/1[\s\S]*--output/);
    expect(first.log.replace(`::add-mask::${token}`, "")).not.toContain(token);
    expect(first.ran).not.toContain("with-model");
    expect(existsSync(join(first.temp, "docvouch/node_modules/node-llama-cpp"))).toBe(false);
    expect([...runner.caches.keys()].map((key) => key.split("-")[1])).toEqual(["install", "index"]);

    const second = await runner.run(made, ["schedule", {}], { inputs: { ...inputs, branch: "main" } });
    expect(second.outputs.status, second.log).toBe("unchanged");
    expect(installs(second)).toEqual([]);
  });

  test("set up the model stack once there is prose to write", async () => {
    // This checkout's own packages play the cached stack, which is too large to install in a test.
    const stack = scratchFolder();
    mkdirSync(join(stack, stackKey()));
    symlinkSync(join(packageRoot, "node_modules"), join(stack, stackKey(), "node_modules"));
    writeFileSync(join(stack, stackKey(), "load.mjs"), "export default (name) => import(name);");
    runner.caches.set(`docvouch-stack-${process.env.ImageOS ?? process.platform}-${stackKey()}`, stack);
    const made = project({
      ".github/docvouch.yml":
        "sections:\n  - license\n  - { heading: Reports, prompt: Say how to write the report to a file. }\n",
      LICENSE: "All rights reserved.\n",
    });
    const { ran, outputs, log, failed } = await runner.run(made, pushEvent(made.repository, "main"), {
      inputs: { model: noiseModel() },
    });
    expect(ran, log).toContain("with-model");
    expect({ failed, status: outputs.status }, log).toEqual({ failed: false, status: "created" });
    expect(made.repository.pulls).toHaveLength(1);
  });

  test("save no cache from a pull request, since no other run could read it", { timeout: 400_000 }, async () => {
    const cold = new Runner(node);
    const made = project();
    const { outputs, log } = await cold.run(made, pullRequestEvent(made.repository, made.propose(RENAMED)));
    expect(outputs.status, log).toBe("reviewed");
    expect([...cold.caches.keys()]).toEqual([]);
  });

  test("annotate a fork's pull request, and fail on findings when asked to", async () => {
    const made = project({ "docs/a,b.md": "# A\n\nRun `tally --out x`.\n" }, { permissions: {} });
    const event = pullRequestEvent(made.repository, made.propose(RENAMED, { fork: true, author: "guest" }));
    const { log, failed, summary, outputs } = await runner.run(made, event, { inputs: { "fail-on-findings": "true" } });
    expect(log).toMatch(/^::warning title=Stale flag,file=docs\/a%2Cb\.md,line=3::.*--output/m);
    expect(log).toMatch(/^::error::2 findings/m);
    expect(summary).toContain("+Run `tally --output x`.");
    expect({ failed, status: outputs.status }).toEqual({ failed: true, status: "reviewed" });
  });

  test("use no Actions cache on a self-hosted runner, and take a scheduled run's branch from its ref", {
    timeout: 400_000,
  }, async () => {
    const made = project();
    made.repository.commit("main", RENAMED);
    const { ran, outputs, log } = await runner.run(made, ["schedule", {}], { environment: "self-hosted" });
    expect(outputs.status, log).toBe("created");
    expect(ran.filter((step) => /cache|^install$/.test(step))).toEqual([]);
  });

  test("fail with the cause and the remedy", async () => {
    const made = project({ ".github/docvouch.yml": "model: big\n" });
    const event = pushEvent(made.repository, "main");
    expect((await runner.run(made, event)).summary).toMatch(/docvouch\.yml:1.*cannot choose the model/);
    const { log, failed } = await runner.run(made, event, { inputs: { "fail-on-findings": "yes" } });
    expect({ log, failed }).toEqual({ failed: true, log: expect.stringContaining("Set it to true or false") });
  });
});

test("the workflows that init writes are YAML with one step", () => {
  const [own, forApp] = [false, true].map((forApp) => parse(workflowText({ uses: "acme/docvouch@v1", forApp })));
  expect(Object.keys(own.on)).toEqual(
    expect.arrayContaining(["push", "pull_request", "merge_group", "issue_comment", "workflow_dispatch"]),
  );
  expect(Object.keys(forApp.on.workflow_dispatch.inputs)).toEqual(["branch", "pull-request", "correlation"]);
  for (const { jobs } of [own, forApp]) expect(jobs.docs.steps).toEqual([{ uses: "acme/docvouch@v1" }]);
});

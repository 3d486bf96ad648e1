import { spawnSync } from "node:child_process";
import { chmodSync, rmSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { expect, it } from "vitest";
import { createRepository, git, scratchFolder, writeFiles } from "../support/repository.ts";

function project() {
  const maintainer = createRepository({
    "package.json": '{"version": "0.1.0"}',
    "package-lock.json": '{"version": "0.1.0", "packages": {"": {"version": "0.1.0"}}}',
  });
  const [origin, runner] = [scratchFolder(), scratchFolder()];
  git(origin, "clone", "--bare", maintainer.root, ".");
  git(runner, "clone", "--config=user.name=bot", "--config=user.email=bot@example.com", origin, ".");
  return {
    origin,
    at: (ref: string) => git(origin, "rev-parse", `${ref}^{commit}`),
    run(name: string, argument: string, env = {}) {
      const script = fileURLToPath(new URL(`../../scripts/release/${name}.mjs`, import.meta.url));
      return spawnSync(process.execPath, [script, argument], {
        cwd: runner,
        encoding: "utf8",
        env: { ...process.env, ...env },
      });
    },
    push(branch: string, subject: string) {
      maintainer.git("fetch", origin, branch);
      maintainer.git("switch", "--detach", "FETCH_HEAD");
      maintainer.commit({ [`${subject}.txt`]: subject }, subject);
      maintainer.git("push", origin, `HEAD:refs/heads/${branch}`);
    },
  };
}

it("takes two lines through prereleases, patches and the sync to main", () => {
  const { origin, at, run, push } = project();
  run("cut", "1.0");
  expect(run("tag", "1.0.0").stdout).toBe("tag=v1.0.0\nprerelease=false\nlatest=true\n");
  expect(JSON.parse(git(origin, "show", "v1.0.0:package-lock.json")).packages[""].version).toBe("1.0.0");
  expect(run("sync", "1.0.0").stdout).toBe("branch=sync/v1.0.0\n");
  expect(new Set(["v1", "release/v1.0", "sync/v1.0.0"].map(at))).toEqual(new Set([at("v1.0.0")]));

  push("main", "Add a feature");
  run("cut", "1.1");
  expect(run("tag", "1.1.0-rc.1").stderr).toMatch(/PRERELEASES/);
  expect(run("tag", "1.1.0-rc.1", { PRERELEASES: "true" }).stdout).toContain("prerelease=true\nlatest=false");
  expect(at("v1")).toBe(at("v1.0.0"));
  push("release/v1.1", "Fix the feature");
  run("tag", "1.1.0");
  expect(run("notes", "1.1.0").stdout).toMatch(
    /^Changes since v1\.0\.0:\n\n- Add a feature \(\w+\)\n- Fix the feature \(\w+\)\n$/,
  );

  push("release/v1.0", "Fix the old line");
  expect(run("tag", "1.0.1").stdout).toContain("latest=false");
  expect([at("v1"), run("sync", "1.0.1").stdout]).toEqual([at("v1.1.0"), "branch=\n"]);
});

it("can retry every step, also after a refused push", () => {
  const { origin, run, push } = project();
  run("cut", "1.0");
  const hook = join(writeFiles(origin, { "hooks/pre-receive": "#!/bin/sh\nexit 1\n" }), "hooks/pre-receive");
  chmodSync(hook, 0o755);
  expect(run("tag", "1.0.0").status).toBe(1);
  rmSync(hook);
  const steps = () => [run("cut", "1.0"), run("tag", "1.0.0"), run("sync", "1.0.0")].map(({ status }) => status);
  expect(steps()).toEqual([0, 0, 0]);
  push("main", "Move on");
  push("sync/v1.0.0", "Resolve a conflict");
  const refs = git(origin, "for-each-ref");
  expect(refs).toContain("refs/tags/v1.0.0");
  expect([steps(), git(origin, "for-each-ref")]).toEqual([[0, 0, 0], refs]);
});

it("refuses a version without a branch, and a line that main is past", () => {
  const { run } = project();
  expect(run("tag", "2.0.0").stderr).toMatch(/release\/v2\.0 does not exist/);
  run("cut", "2.0");
  run("tag", "2.0.0");
  expect(run("cut", "1.9").stderr).toMatch(/main is past 1\.9/);
});

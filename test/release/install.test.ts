import { execFileSync } from "node:child_process";
import { existsSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { expect, test } from "vitest";
import { scratchFolder } from "../support/repository.ts";

// pre-commit installs a hook this way too. It takes the last commit, not the work tree.
test.skipIf(!existsSync(".git"))("installs globally from a git URL", { timeout: 600_000 }, () => {
  const prefix = scratchFolder();
  const env = Object.fromEntries(
    Object.entries(process.env).filter(([name]) => !/^npm_config_(\w+_)?prefix$/.test(name)),
  );
  const source = `git+${pathToFileURL(process.cwd())}`;
  execFileSync("npm", ["install", "--global", "--prefix", prefix, source], { env, cwd: prefix, stdio: "pipe" });
  const report = execFileSync(join(prefix, "bin/docvouch"), ["check", scratchFolder()], { encoding: "utf8" });
  expect(report).toContain("No doc was checked");
});

// Writes model-stack.lock.json, with the versions of the model packages that package-lock.json has.
import { execFileSync } from "node:child_process";
import { cpSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";

const LOCKFILE = "model-stack.lock.json";
const read = (file) => JSON.parse(readFileSync(file, "utf8"));
const installed = read("package-lock.json").packages;
const { name, dependencies, optionalDependencies } = read(LOCKFILE).packages[""];
const pinned = (group) =>
  Object.fromEntries(Object.keys(group).map((each) => [each, installed[`node_modules/${each}`].version]));

const folder = mkdtempSync(join(tmpdir(), "docvouch-stack-"));
try {
  const manifest = { name, dependencies: pinned(dependencies), optionalDependencies: pinned(optionalDependencies) };
  writeFileSync(join(folder, "package.json"), JSON.stringify(manifest, undefined, 2));
  cpSync(LOCKFILE, join(folder, "package-lock.json"));
  execFileSync("npm", ["install", "--package-lock-only", "--ignore-scripts", "--no-audit"], { cwd: folder });
  cpSync(join(folder, "package-lock.json"), LOCKFILE);
} finally {
  rmSync(folder, { recursive: true, force: true });
}

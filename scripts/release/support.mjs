import { execFileSync, spawnSync } from "node:child_process";
import { appendFileSync } from "node:fs";
import semver from "semver";

export function git(...args) {
  return execFileSync("git", args, { encoding: "utf8", stdio: ["ignore", "pipe", "inherit"] }).trim();
}

export function gitAgrees(...args) {
  return spawnSync("git", args).status === 0;
}

export function exists(ref) {
  return gitAgrees("rev-parse", "--verify", "--quiet", ref);
}

export function refuse(message) {
  console.error(message);
  process.exit(1);
}

/** A retried run starts from the commit of its first try, so every script begins by asking the remote. */
export function fetchEverything() {
  const refspecs = ["+refs/heads/*:refs/remotes/origin/*", "+refs/tags/*:refs/tags/*"];
  git("fetch", "--quiet", "--prune", "origin", ...refspecs);
}

/** The versions of all final releases, newest first. */
export function finalVersions() {
  const versions = git("tag", "--list", "v*")
    .split("\n")
    .map((tag) => semver.valid(tag));
  return semver.rsort(versions.filter((version) => version && !semver.prerelease(version)));
}

export function versionArgument() {
  return semver.valid(process.argv[2] ?? "") ?? refuse("Give a version such as 1.2.0 or 1.2.0-rc.1.");
}

export function setOutputs(outputs) {
  const text = Object.entries(outputs)
    .map(([name, value]) => `${name}=${value}\n`)
    .join("");
  if (process.env.GITHUB_OUTPUT) appendFileSync(process.env.GITHUB_OUTPUT, text);
  process.stdout.write(text);
}

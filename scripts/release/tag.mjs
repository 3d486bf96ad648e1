// Commits a version on its release branch, tags it, and moves the Action's major tag.
import { readFileSync, writeFileSync } from "node:fs";
import semver from "semver";
import { exists, fetchEverything, finalVersions, git, refuse, setOutputs, versionArgument } from "./support.mjs";

const version = versionArgument();
const { major, minor } = semver.parse(version);
const [tag, branch] = [`v${version}`, `release/v${major}.${minor}`];
const prerelease = semver.prerelease(version) !== null;

function writeVersion(file) {
  const manifest = JSON.parse(readFileSync(file, "utf8"));
  for (const holder of [manifest, manifest.packages?.[""]]) if (holder) holder.version = version;
  writeFileSync(file, `${JSON.stringify(manifest, undefined, 2)}\n`);
}

function commitAndTag() {
  if (!exists(`refs/remotes/origin/${branch}`)) refuse(`${branch} does not exist. Cut it first.`);
  const later = finalVersions().find((other) => other.startsWith(`${major}.${minor}.`) && semver.gt(other, version));
  if (later) refuse(`${later} is released already. Choose a later version.`);
  git("switch", "--quiet", "--detach", `refs/remotes/origin/${branch}`);
  const files = ["package.json", "package-lock.json"];
  files.forEach(writeVersion);
  git("commit", "--quiet", "--allow-empty", "--message", `Release ${tag}`, "--", ...files);
  git("tag", "--annotate", "--message", tag, tag);
  git("push", "--quiet", "--atomic", "origin", `HEAD:refs/heads/${branch}`, `refs/tags/${tag}`);
}

if (prerelease && process.env.PRERELEASES !== "true")
  refuse("Prereleases are off. Set the repository variable PRERELEASES to true.");
fetchEverything();
if (!exists(`refs/tags/${tag}`)) commitAndTag();
git("switch", "--quiet", "--detach", `refs/tags/${tag}`);

// A patch to an older line must not take users of the major tag backwards.
const finals = finalVersions();
if (finals.find((other) => semver.major(other) === major) === version) {
  git("push", "--quiet", "--force", "origin", `HEAD:refs/tags/v${major}`);
}
setOutputs({ tag, prerelease, latest: finals[0] === version });

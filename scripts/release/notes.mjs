// Prints the changes since the previous final release. Prereleases in between do not shorten the list.
import semver from "semver";
import { finalVersions, git, versionArgument } from "./support.mjs";

const version = versionArgument();
const previous = finalVersions().find((other) => semver.lt(other, version));
// A fix that was cherry-picked to the previous release is not news.
const range = previous ? ["--cherry-pick", "--right-only", `v${previous}...v${version}`] : [`v${version}`];
const changes = git(
  "log",
  "--no-merges",
  "--reverse",
  "--invert-grep",
  "--grep=^Release v[0-9]",
  "--format=- %s (%h)",
  ...range,
);
console.log(`${previous ? `Changes since v${previous}:` : "The first release."}\n\n${changes}`);

// Pushes the branch of the pull request that brings the newest release's version and fixes back to main.
import { exists, fetchEverything, finalVersions, git, gitAgrees, setOutputs, versionArgument } from "./support.mjs";

const version = versionArgument();
const [tag, branch] = [`refs/tags/v${version}`, `sync/v${version}`];
fetchEverything();

// An older line would lower main's version.
const needed =
  finalVersions()[0] === version && !gitAgrees("merge-base", "--is-ancestor", tag, "refs/remotes/origin/main");
// A maintainer may have resolved conflicts on the branch, so a retry never resets it.
if (needed && !exists(`refs/remotes/origin/${branch}`))
  git("push", "--quiet", "origin", `${tag}^{commit}:refs/heads/${branch}`);
setOutputs({ branch: needed ? branch : "" });

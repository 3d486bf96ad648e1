// Cuts release/vX.Y from main. A branch that exists is left where it is.
import semver from "semver";
import { exists, fetchEverything, finalVersions, git, refuse } from "./support.mjs";

const series = /^v?(\d+\.\d+)$/.exec(process.argv[2] ?? "")?.[1] ?? refuse("Give a release line such as 1.2.");
const branch = `release/v${series}`;
fetchEverything();

if (exists(`refs/remotes/origin/${branch}`)) {
  console.log(`${branch} exists already.`);
} else {
  const [newest] = finalVersions();
  if (newest && semver.gte(newest, `${series}.0`))
    refuse(`${newest} is released, so main is past ${series}. Cut a later line.`);
  git("push", "--quiet", "origin", `refs/remotes/origin/main:refs/heads/${branch}`);
  console.log(`Cut ${branch} from main.`);
}

import { mkdtemp, rm, writeFile } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { UserError } from "../base/errors.ts";
import { gitHubFromEnvironment } from "../github/environment.ts";
import { Remote } from "../github/remote.ts";
import type { JobContext } from "../jobs/context.ts";
import type { Outcome } from "../jobs/github/job.ts";
import { runJobPatiently } from "../jobs/github/patience.ts";
import type { Git } from "../repo/git.ts";
import type { Snapshot } from "../repo/snapshot.ts";

/** `update --pr`: keeps the docs pull request of the checked-out branch. It writes nothing in the user's clone. */
export async function proposeFromCli(
  { git }: Snapshot,
  { sections }: { sections?: readonly string[] },
  context: JobContext,
): Promise<Outcome> {
  if (!git) throw new UserError("--pr needs a git repository.", "Run it in a clone.");
  const branch = (await git.attempt(["symbolic-ref", "--quiet", "HEAD"]))?.replace("refs/heads/", "");
  if (!branch) throw new UserError("No branch is checked out.", "Switch to the branch whose docs you want.");
  const github = await gitHubFromEnvironment(git);
  const cloneFolder = await mkdtemp(join(tmpdir(), "docvouch-"));
  try {
    await Remote.open(github, cloneFolder);
    await borrowObjects(git, cloneFolder);
    const job = { kind: "update", branch, requested: true, sections } as const;
    const outcome = await runJobPatiently(job, { ...context, github, cloneFolder });
    if (outcome.status === "skipped") throw new UserError(outcome.message, "No pull request was opened.");
    if (outcome.commit !== (await git.resolve("HEAD"))) {
      context.reporter.notice(`This describes ${branch} as it is on GitHub, where its tip is not your local one.`);
    }
    return outcome;
  } finally {
    await rm(cloneFolder, { recursive: true, force: true });
  }
}

/** Saves fetching what the user has. A shallow or partial clone would promise history that it lacks. */
async function borrowObjects(git: Git, cloneFolder: string): Promise<void> {
  if ((await git.isShallow()) || (await git.attempt(["config", "--get-regexp", String.raw`\.promisor$`]))) return;
  const objects = resolve(git.folder, await git.run(["rev-parse", "--git-path", "objects"]));
  await writeFile(join(cloneFolder, "objects/info/alternates"), `${objects}\n`);
}

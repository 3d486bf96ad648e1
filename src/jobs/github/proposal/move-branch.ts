import type { FileChange } from "../../../base/plan.ts";
import { mergedTree, writeTree } from "../../../github/commits.ts";
import { publish, rulesOf } from "../../../github/publish.ts";
import { committer, prefixed } from "../commit-style.ts";
import type { Standing } from "../standing.ts";
import type { Workspace } from "../workspace.ts";
import { alreadyProposes, commitsOnTop, proposalCommit } from "./bot-branch.ts";

const SIGNATURES = "required_signatures";

export interface Moved {
  tip: string;
  /** People's commits kept the branch from being updated. */
  blocked: boolean;
}

/** Brings the bot's branch to propose these files. Nothing if it would then not differ from its base. */
export async function moveBotBranch(
  workspace: Workspace,
  { base, branch, open, existing, spentIn }: Standing,
  { files, subject }: { files: readonly FileChange[]; subject: string },
): Promise<Moved | undefined> {
  const { github, remote } = workspace;
  const { git } = remote;
  const isEmpty = files.length === 0;
  if (isEmpty && !(open && existing?.hasHumanCommits)) return undefined;
  const tree = await writeTree(git, base.snapshot, files);
  const rules = await rulesOf(github, branch);
  const signed =
    base.config["signed-commits"] ||
    rules.has(SIGNATURES) ||
    ((await github.isBot()) && (await rulesOf(github, base.name)).has(SIGNATURES));
  const mergeSubject = prefixed(base.config, "docs: merge the new proposal");
  const wanted = { base: base.tip, tree, subject, mergeSubject, signed, commit: committer(workspace, base.config) };
  const live = spentIn ? undefined : existing;
  if (live && (await alreadyProposes(git, live, wanted))) {
    const isMoot = isEmpty && (await mergedTree(git, live.tip, base.tip)) === tree;
    return isMoot ? undefined : { tip: live.tip, blocked: false };
  }

  const commits = live?.hasHumanCommits
    ? await commitsOnTop(git, live, wanted)
    : [await proposalCommit(wanted, rules.has("non_fast_forward") ? existing?.tip : undefined)];
  if (!commits) return live && { tip: live.tip, blocked: true };
  if (isEmpty && commits.at(-1)?.tree === tree) return undefined;

  return { tip: await publish(github, remote, { branch, from: existing?.tip, commits, signed }), blocked: false };
}

import type { NewCommit } from "../../github/commits.ts";
import { mergedTree } from "../../github/commits.ts";
import { publish, rulesOf } from "../../github/publish.ts";
import { alreadyProposes, type BotBranch, commitsOnTop, proposalCommit, type Wanted } from "./bot-branch.ts";
import type { Workspace } from "./workspace.ts";

interface Move {
  branch: string;
  existing?: BotBranch;
  /** A closed pull request holds every commit of the branch. */
  spent: boolean;
  wanted: Wanted;
  /** docvouch itself proposes nothing. */
  isEmpty: boolean;
}

/** Gives the branch's tip afterwards; nothing if the branch would no longer differ from its base. */
export async function moveBotBranch(
  { github, remote }: Workspace,
  { branch, existing, spent, wanted, isEmpty }: Move,
): Promise<{ tip: string; blocked: boolean } | undefined> {
  const { git } = remote;
  const live = spent ? undefined : existing;
  if (live && (await alreadyProposes(git, live, wanted))) {
    const isMoot = isEmpty && (await mergedTree(git, live.tip, wanted.base)) === wanted.tree;
    return isMoot ? undefined : { tip: live.tip, blocked: false };
  }
  const rules = await rulesOf(github, branch);
  let commits: NewCommit[];
  if (live?.hasHumanCommits) {
    const onTop = await commitsOnTop(git, live, wanted);
    if (!onTop) return { tip: live.tip, blocked: true };
    if (isEmpty && onTop.at(-1)?.tree === wanted.tree) return undefined;
    commits = onTop;
  } else {
    commits = [await proposalCommit(git, wanted, rules.has("non_fast_forward") ? existing?.tip : undefined)];
  }
  const signed = wanted.signed || rules.has("required_signatures");
  return { tip: await publish(github, remote, { branch, from: existing?.tip, commits, signed }), blocked: false };
}

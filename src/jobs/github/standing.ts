import { type Pull, pullsFrom } from "../../github/pulls.ts";
import { openCommit } from "../../repo/open.ts";
import type { Snapshot } from "../../repo/snapshot.ts";
import { type BotBranch, inspectBotBranch } from "./proposal/bot-branch.ts";
import { isDeclined } from "./proposal/memory.ts";
import type { Branch, Workspace } from "./workspace.ts";

/** How one of the bot's branches, and the pull requests from it, stand on GitHub. */
export interface Standing {
  base: Branch;
  branch: string;
  pulls: Pull[];
  open?: Pull;
  existing?: BotBranch;
  /** The closed pull request that holds every commit of the branch, which may therefore start afresh. */
  spentIn?: Pull;
  /** The last thing that was proposed. */
  proposed?: Snapshot;
}

export async function readStanding(
  { github, remote, tips }: Workspace,
  base: Branch,
  branch: string,
): Promise<Standing> {
  const pulls = await pullsFrom(github, branch, "all");
  const open = pulls.find(({ state }) => state === "open");
  const tip = tips.get(branch);
  // A declined proposal's prose is reused too, or the model would write it again on every push.
  const last = tip ?? pulls.find(isDeclined)?.head.sha;
  if (!last) return { base, branch, pulls, open };
  await remote.fetch({ [branch]: last });
  const inspected = await inspectBotBranch(remote.git, last, base.tip);
  const proposed = await openCommit(remote.git, inspected.latest?.id ?? last);
  const spentIn = open ? undefined : pulls.find(({ head }) => head.sha === tip);
  return { base, branch, pulls, open, existing: tip ? inspected : undefined, spentIn, proposed };
}

/** Why the branch is not docvouch's to move, if it is not. */
export function whyNotOurs({ base, branch, open, existing, spentIn }: Standing): string | undefined {
  if (open && open.base.ref !== base.name) {
    return `#${open.number} from ${branch} now targets ${open.base.ref}. Merge or close it first.`;
  }
  if (!existing?.hasHumanCommits || existing.latest || open || spentIn) return undefined;
  return `${branch} holds commits that docvouch did not make. Rename or delete that branch.`;
}

import { shortHash } from "../../base/hash.ts";
import type { Plan } from "../../base/plan.ts";
import { plural } from "../../base/text.ts";
import { writeTree } from "../../github/commits.ts";
import { TransientError } from "../../github/errors.ts";
import { type Pull, pullsFrom } from "../../github/pulls.ts";
import { openCommit } from "../../repo/open.ts";
import type { Snapshot } from "../../repo/snapshot.ts";
import { type BotBranch, inspectBotBranch } from "./bot-branch.ts";
import { type Outcome, skipped } from "./job.ts";
import { declinedIn, editKeys, isOwnPull, type Memory, memoryOf } from "./memory.ts";
import { moveBotBranch } from "./move-branch.ts";
import { narrowPlan } from "./narrow.ts";
import { describePull, startWorkflows, withdraw } from "./proposal-pull.ts";
import { proposalBody, proposalReport, titleOf } from "./proposal-text.ts";
import { unfixedFindings } from "./render.ts";
import type { Branch, Workspace } from "./workspace.ts";

export interface Draft {
  plan: Plan;
  introduction: string;
  title?: string;
  /** What the next run should know. */
  memory?: Omit<Memory, "edits" | "title">;
  /** A person asked for exactly this, so earlier refusals do not count. */
  insisted?: boolean;
}

export interface Proposal {
  base: Branch;
  branch: string;
  /** `proposed` is the last thing that was proposed, and `memory` that of the open pull request. */
  draft(earlier: { proposed?: Snapshot; memory?: Memory }): Promise<Draft>;
}

interface Standing {
  pulls: Pull[];
  open?: Pull;
  existing?: BotBranch;
  /** The closed pull request that holds every commit of the branch, which may therefore start afresh. */
  spentIn?: Pull;
  proposed?: Snapshot;
}

/** Makes the bot's branch and its one pull request say what `draft` says, from whatever state they are in. */
export async function keepProposal(workspace: Workspace, proposal: Proposal): Promise<Outcome> {
  const { base, branch } = proposal;
  const standing = await readStanding(workspace, proposal);
  const { open, existing, spentIn } = standing;
  if (open && open.base.ref !== base.name) {
    return skipped(`#${open.number} from ${branch} now targets ${open.base.ref}. Merge or close it first.`);
  }
  if (existing?.hasHumanCommits && !existing.latest && !open && !spentIn) {
    return skipped(`${branch} holds commits that docvouch did not make. Rename or delete that branch.`);
  }

  const draft = await proposal.draft({ proposed: standing.proposed, memory: memoryOf(open) });
  const declined = draft.insisted ? new Map<string, number>() : declinedIn(standing.pulls);
  const keys = editKeys(draft.plan, base.config);
  const plan = await narrowPlan(base.snapshot, draft.plan, (edit) => {
    const number = declined.get(keys.get(edit) ?? "");
    const message = `Changes to ${edit.file} were declined in #${number}. Comment \`/docvouch update\` there to undo that.`;
    return number ? { reason: "rejected", message } : undefined;
  });
  const text = { links: { github: workspace.github, commit: base.tip }, plan, unfixed: unfixedFindings(draft.plan) };
  const result = { commit: base.tip, findings: plan.findings, skips: plan.skips, report: proposalReport(text) };
  if (open) await assertStillOpen(workspace, open);

  const title = draft.title ?? titleOf(plan) + (base.name === workspace.defaultBranch ? "" : ` (${base.name})`);
  const tree = await writeTree(workspace.remote.git, base.snapshot, plan.files);
  const wanted = { base: base.tip, tree, subject: title, signed: base.config["signed-commits"] };
  const isEmpty = plan.files.length === 0;
  const move =
    isEmpty && !(open && existing?.hasHumanCommits)
      ? undefined
      : await moveBotBranch(workspace, { branch, existing, spent: !!spentIn, wanted, isEmpty });
  if (!move) return { ...result, ...(await endProposal(workspace, { ...standing, ...proposal }, text.unfixed.length)) };

  const memory = { ...draft.memory, title: shortHash(title), edits: plan.edits.map((edit) => keys.get(edit) ?? "") };
  const body = proposalBody({ ...text, base: base.name, introduction: draft.introduction, blocked: move.blocked });
  const { pull, edited } = await describePull(workspace, { open, branch, base: base.name, title, body, memory });
  const unstarted = await startWorkflows(workspace, base.config, { branch, tip: move.tip });
  const status = !open ? "created" : edited || move.tip !== existing?.tip ? "updated" : "unchanged";
  const verb = { created: "Opened", updated: "Updated", unchanged: "Nothing new for" }[status];
  const message = move.blocked
    ? `People's commits on ${branch} cannot be merged with the new changes, so it was left alone: ${pull.html_url}`
    : `${verb} the pull request against ${base.name}: ${pull.html_url}`;
  const pullRequest = { number: pull.number, url: pull.html_url };
  return { ...result, status, message, pullRequest, skips: [...plan.skips, ...unstarted] };
}

async function readStanding({ github, remote, tips }: Workspace, { base, branch }: Proposal): Promise<Standing> {
  const pulls = await pullsFrom(github, branch, "all");
  const open = pulls.find(({ state }) => state === "open");
  const tip = tips.get(branch);
  // A declined proposal's prose is reused too, or the model would write it again on every push.
  const last = tip ?? pulls.find((pull) => !pull.merged_at && memoryOf(pull)?.edits.length)?.head.sha;
  if (!last) return { pulls, open };
  await remote.fetch({ [branch]: last });
  const inspected = await inspectBotBranch(remote.git, last, base.tip);
  const proposed = await openCommit(remote.git, inspected.latest?.id ?? last);
  const spentIn = open ? undefined : pulls.find(({ head }) => head.sha === tip);
  return { pulls, open, existing: tip ? inspected : undefined, spentIn, proposed };
}

/** Writing can take minutes, and a push to the branch of a closed pull request would propose it again. */
async function assertStillOpen({ github }: Workspace, { number, head }: Pull): Promise<void> {
  if ((await pullsFrom(github, head.ref, "open")).some((pull) => pull.number === number)) return;
  throw new TransientError(`#${number} was closed while docvouch was working on it.`);
}

async function endProposal(
  workspace: Workspace,
  { base, branch, open, existing, spentIn }: Standing & Proposal,
  unfixed: number,
): Promise<Pick<Outcome, "status" | "message" | "pullRequest">> {
  const mayBeReopened = spentIn && !spentIn.merged_at && memoryOf(spentIn)?.edits.length;
  const remark =
    unfixed > 0 ? ` ${plural(unfixed, "finding")} without a sure fix ${unfixed > 1 ? "need" : "needs"} a person.` : "";
  const nothing = { status: "nothing", message: `Nothing to propose for ${base.name}.${remark}` } as const;
  if (mayBeReopened || (open && !isOwnPull(open))) return nothing;
  await withdraw(workspace, { branch, open, existing, reason: "nothing is left to change" });
  if (!open) return nothing;
  const message = `Closed ${open.html_url}, as nothing is left to change on ${base.name}.${remark}`;
  return { status: "closed", message, pullRequest: { number: open.number, url: open.html_url } };
}

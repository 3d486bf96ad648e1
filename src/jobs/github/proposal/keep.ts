import { shortHash } from "../../../base/hash.ts";
import type { Finding, Plan } from "../../../base/plan.ts";
import { plural } from "../../../base/text.ts";
import { TransientError } from "../../../github/errors.ts";
import { rulesOf } from "../../../github/publish.ts";
import { pullsFrom } from "../../../github/pulls.ts";
import { blocks } from "../../../markdown/render.ts";
import type { Snapshot } from "../../../repo/snapshot.ts";
import { checksAdvice } from "../checks-advice.ts";
import { prefixed } from "../commit-style.ts";
import { type Outcome, skipped } from "../job.ts";
import { narrowPlan } from "../narrow.ts";
import { type Links, unfixedFindings } from "../render.ts";
import { readStanding, type Standing, whyNotOurs } from "../standing.ts";
import type { Branch, Workspace } from "../workspace.ts";
import { declinedIn, editKeys, isDeclined, isOwnPull, type Memory, memoryOf } from "./memory.ts";
import { type Moved, moveBotBranch } from "./move-branch.ts";
import { describePull, labelAndAssign, startWorkflows, withdraw } from "./pull.ts";
import { proposalBody, proposalReport, titleOf } from "./text.ts";

export interface Draft {
  plan: Plan;
  introduction: string;
  title?: string;
  /** Markdown for the end of the pull request and of the report. */
  appendix?: string;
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

/** A draft without what was declined. */
interface Offer {
  plan: Plan;
  title: string;
  introduction: string;
  appendix?: string;
  memory: Memory;
  unfixed: Finding[];
  links: Links;
}

type Result = Pick<Outcome, "status" | "message" | "pullRequest"> & Partial<Outcome>;

/** Makes the bot's branch and its one pull request say what `draft` says, from whatever state they are in. */
export async function keepProposal(workspace: Workspace, { base, branch, draft }: Proposal): Promise<Outcome> {
  const standing = await readStanding(workspace, base, branch);
  const reason = whyNotOurs(standing);
  if (reason) return skipped(reason);
  const earlier = { proposed: standing.proposed, memory: memoryOf(standing.open) };
  const offer = await offerOf(workspace, standing, await draft(earlier));
  await assertStillOpen(workspace, standing);
  const moved = await moveBotBranch(workspace, standing, { files: offer.plan.files, subject: offer.title });
  const result = moved
    ? await present(workspace, standing, { ...offer, ...moved })
    : await end(workspace, standing, offer);
  const { findings, skips } = offer.plan;
  return { commit: base.tip, findings, skips, report: proposalReport(offer), ...result };
}

async function offerOf({ github, defaultBranch }: Workspace, { base, pulls }: Standing, draft: Draft): Promise<Offer> {
  const declined = declinedIn(draft.insisted ? [] : pulls);
  const keys = editKeys(draft.plan, base.config);
  const plan = await narrowPlan(base.snapshot, draft.plan, (edit) => {
    const number = declined.get(keys.get(edit) ?? "");
    const remedy = "Comment `/docvouch update` there to undo that.";
    return number
      ? { reason: "rejected", message: `Changes to ${edit.file} were declined in #${number}. ${remedy}` }
      : undefined;
  });
  const title = prefixed(
    base.config,
    draft.title ?? titleOf(plan) + (base.name === defaultBranch ? "" : ` (${base.name})`),
  );
  return {
    plan,
    title,
    introduction: draft.introduction,
    appendix: draft.appendix,
    memory: { ...draft.memory, title: shortHash(title), edits: plan.edits.map((edit) => keys.get(edit) ?? "") },
    unfixed: unfixedFindings(draft.plan),
    links: { github, commit: base.tip },
  };
}

/** Writing can take minutes, and a push to the branch of a closed pull request would propose it again. */
async function assertStillOpen({ github }: Workspace, { branch, open }: Standing): Promise<void> {
  if (!open || (await pullsFrom(github, branch, "open")).some(({ number }) => number === open.number)) return;
  throw new TransientError(`#${open.number} was closed while docvouch was working on it.`);
}

async function present(workspace: Workspace, standing: Standing, offer: Offer & Moved): Promise<Result> {
  const { base, branch, open, existing } = standing;
  const advice =
    (await rulesOf(workspace.github, base.name)).has("required_status_checks") &&
    (await checksAdvice(workspace.github));
  const body = proposalBody({ ...offer, appendix: blocks(offer.appendix, advice), base: base.name });
  const { pull, edited } = await describePull(workspace, { ...offer, open, branch, base: base.name, body });
  const undone = [
    ...(open ? [] : await labelAndAssign(workspace, base.config, pull)),
    ...(await startWorkflows(workspace, base.config, { branch, tip: offer.tip })),
  ];
  const status = !open ? "created" : edited || offer.tip !== existing?.tip ? "updated" : "unchanged";
  const verb = { created: "Opened", updated: "Updated", unchanged: "Nothing new for" }[status];
  const news = offer.blocked
    ? `People's commits on ${branch} cannot be merged with the new changes, so it was left alone`
    : `${verb} the pull request against ${base.name}`;
  const pullRequest = { number: pull.number, url: pull.html_url };
  return { status, message: `${news}: ${pull.html_url}`, pullRequest, skips: [...offer.plan.skips, ...undone] };
}

async function end(workspace: Workspace, standing: Standing, { unfixed }: Offer): Promise<Result> {
  const { base, open, spentIn } = standing;
  const remark = unfixed.length > 0 ? ` There is no sure fix for ${plural(unfixed.length, "finding")}.` : "";
  const nothing: Result = { status: "nothing", message: `Nothing to propose for ${base.name}.${remark}` };
  // A declined pull request can be reopened only while its branch is there.
  if ((spentIn && isDeclined(spentIn)) || (open && !isOwnPull(open))) return nothing;
  await withdraw(workspace, { ...standing, reason: "nothing is left to change" });
  if (!open) return nothing;
  const message = `Nothing is left to change on ${base.name}, so #${open.number} was closed.${remark}`;
  return { status: "closed", message, pullRequest: { number: open.number, url: open.html_url } };
}

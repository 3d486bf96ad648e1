import { SECTION_IDS } from "../../../config/writing.ts";
import { pullsFrom } from "../../../github/pulls.ts";
import { blocks, code } from "../../../markdown/render.ts";
import { planUpdate } from "../../update.ts";
import { branchForTag, docsBranch, isBotBranch, releaseLineOf, seriesOf, whyNotKept } from "../branches.ts";
import { type Outcome, type ReleaseJob, skipped, type UpdateJob } from "../job.ts";
import { refreshPorts } from "../port/port.ts";
import { skipList, unfixedFindings } from "../render.ts";
import { type Branch, branchRules, keptBranches, openBranch, type Workspace } from "../workspace.ts";
import { audited } from "./audited.ts";
import { inspectBotBranch } from "./bot-branch.ts";
import { findFindingsIssue, keepFindingsIssue } from "./findings-issue.ts";
import { type Draft, keepProposal, type Proposal } from "./keep.ts";
import { isOwnPull } from "./memory.ts";
import { forgetDecline, withdraw } from "./pull.ts";
import { ONBOARDING } from "./text.ts";

export async function updateBranch(job: UpdateJob, workspace: Workspace): Promise<Outcome> {
  const { branch: name } = job;
  if (isBotBranch(name)) return skipped(`${name} is docvouch's own branch.`);
  if (!workspace.tips.has(name)) return retire(name, workspace);
  const reason = job.requested ? undefined : whyNotKept(name, await branchRules(workspace));
  if (reason) return skipped(reason);
  const base = (await openBranch(workspace, name)) as Branch;
  workspace.reporter.step(`Checking the docs of ${name} at ${base.tip.slice(0, 7)}`);
  const hasIssue = name === workspace.defaultBranch && base.config["findings-issue"];
  const issue = hasIssue ? await findFindingsIssue(workspace.github) : undefined;
  let drafted: Draft | undefined;
  const draft: Proposal["draft"] = async (earlier) => {
    drafted = await draftUpdate({ ...earlier, job: { ...job, audit: job.audit || issue?.audits }, base }, workspace);
    return drafted;
  };
  const outcome = await keepProposal(workspace, { base, branch: docsBranch(name), draft });
  if (hasIssue && drafted) {
    const findings = unfixedFindings(drafted.plan);
    const skips = await keepFindingsIssue(workspace.github, { base, issue, findings, audits: !!drafted.memory?.audit });
    Object.assign(outcome, { skips: [...outcome.skips, ...skips], report: blocks(outcome.report, skipList(skips)) });
  }
  await refreshPorts(name, workspace);
  return outcome;
}

export async function updateRelease({ tag }: ReleaseJob, workspace: Workspace): Promise<Outcome> {
  const branch = branchForTag(tag, [...(await keptBranches(workspace)).keys()]);
  if (!branch) return skipped(`The tag ${tag} belongs to no release branch whose docs are kept.`);
  return updateBranch({ kind: "update", branch, requested: true }, workspace);
}

async function draftUpdate(
  { job, base, proposed, memory }: { job: UpdateJob; base: Branch } & Parameters<Proposal["draft"]>[0],
  workspace: Workspace,
): Promise<Draft> {
  const { defaultBranch, github, description } = workspace;
  const sections = [...new Set([...(memory?.sections ?? []), ...(job.sections ?? [])])];
  const series = seriesOf(base.name);
  const line = series ? { branch: base.name, series } : releaseLineOf(base.name);
  const place = { line: base.name === defaultBranch ? undefined : line, repositoryUrl: github.url, defaultBranch };
  const onboarding = job.onboarding || memory?.onboarding;
  const remembered = SECTION_IDS.filter((id) => sections.includes(id));
  const plan = await planUpdate({ snapshot: base.snapshot, sections, proposed, description, ...place }, workspace);
  const audit = onboarding || job.audit || memory?.audit || undefined;
  return {
    ...(audit ? await audited(plan, base, workspace) : { plan }),
    introduction: onboarding ? ONBOARDING : `This brings the docs of ${code(base.name)} in line with its code.`,
    memory: { sections: remembered.length > 0 ? remembered : undefined, onboarding, audit },
    insisted: Boolean(job.sections?.length),
  };
}

/** Cleans up after a base branch that is gone. GitHub may have pointed its pull request at another branch. */
async function retire(name: string, workspace: Workspace): Promise<Outcome> {
  const { github, remote, tips, defaultBranch } = workspace;
  const branch = docsBranch(name);
  const [tip, defaultTip] = [tips.get(branch), tips.get(defaultBranch)];
  const gone = skipped(`There is no branch ${name} on GitHub: it was deleted, or has not been pushed.`);
  if (!tip || !defaultTip) return gone;
  await remote.fetch({ [branch]: tip, [defaultBranch]: defaultTip });
  const existing = await inspectBotBranch(remote.git, tip, defaultTip);
  const pulls = await pullsFrom(github, branch, "all");
  const open = pulls.find(({ state }) => state === "open");
  // GitHub closed it along with its base, which is no refusal of its changes should the branch be cut again.
  if (!open) await forgetDecline(workspace, pulls[0]);
  if (existing.hasHumanCommits || (open && !isOwnPull(open))) return gone;
  await withdraw(workspace, { branch, open, existing, reason: `${code(name)} was deleted` });
  return { ...gone, status: "closed", message: `${name} was deleted, so its docs proposal was withdrawn.` };
}

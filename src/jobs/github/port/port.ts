import { UserError } from "../../../base/errors.ts";
import { treeChanges } from "../../../github/commits.ts";
import { isLasting } from "../../../github/errors.ts";
import { getPull, isFromFork, type Pull, pullsFrom } from "../../../github/pulls.ts";
import { code } from "../../../markdown/render.ts";
import { openCommit } from "../../../repo/open.ts";
import { isMarkdown } from "../../../repo/paths.ts";
import { docsBranch, isBotBranch, portBranch, portedPull, whyNotKept } from "../branches.ts";
import { type Outcome, type PortJob, skipped } from "../job.ts";
import { type Draft, keepProposal } from "../proposal/keep.ts";
import { MODEL_MARK } from "../render.ts";
import { branchRules, openBranch, type Workspace } from "../workspace.ts";
import type { Ported } from "./candidates.ts";
import { planPort } from "./plan.ts";

export async function portPull({ pull: number, to }: PortJob, workspace: Workspace): Promise<Outcome> {
  const pull = await getPull(workspace.github, number);
  const name = to ?? workspace.defaultBranch;
  if (to) assertPortable(pull, to);
  const reason = to ? undefined : await whyNotUnasked(pull, workspace);
  if (reason) return skipped(reason);
  const base = await openBranch(workspace, name);
  if (!base) throw new UserError(`There is no branch ${code(name)}.`, "Check its name.");
  const { onlyDocs, ...ported } = await openPorted(pull, workspace);
  if (!to && !onlyDocs && pull.head.ref !== docsBranch(pull.base.ref)) {
    return skipped(`#${number} changes more than docs. Comment /docvouch port ${name} on it to offer its doc edits.`);
  }
  workspace.reporter.step(`Checking the doc edits of #${number} against ${name}`);
  const introduction =
    `This offers the doc edits of #${number}, which was merged into ${code(pull.base.ref)}. ` +
    `It holds only those that are true of the code on ${code(name)} and are not there yet.`;
  const title = `docs: port #${number} to ${name}`;
  const draft = async (): Promise<Draft> => ({ plan: await planPort(workspace, ported, base), introduction, title });
  return keepProposal(workspace, { base, branch: portBranch(number, name), draft });
}

/** Keeps the open follow-ups against a branch true as its code moves, and closes those that have nothing left. */
export async function refreshPorts(base: string, workspace: Workspace): Promise<void> {
  for (const branch of workspace.tips.keys()) {
    const pull = portedPull(branch, base);
    if (pull && (await pullsFrom(workspace.github, branch, "open")).length > 0) {
      // A port that cannot be refreshed must not fail every update of its base.
      const { message } = await portPull({ kind: "port", pull, to: base }, workspace).catch((error) =>
        isLasting(error) ? error : Promise.reject(error),
      );
      workspace.reporter.notice(message);
    }
  }
}

function assertPortable({ number, merged_at, base }: Pull, to: string): void {
  if (!merged_at) throw new UserError(`#${number} is not merged.`, "Give the command again once it is.");
  if (to === base.ref) throw new UserError(`#${number} was merged into ${code(to)}.`, "Name another branch.");
  if (isBotBranch(to)) throw new UserError(`${code(to)} is docvouch's own branch.`, "Name its base instead.");
}

async function whyNotUnasked(pull: Pull, workspace: Workspace): Promise<string | undefined> {
  const { number, head, base } = pull;
  const { defaultBranch } = workspace;
  if (!pull.merged_at || base.ref === defaultBranch) return `#${number} was not merged into a release branch.`;
  if (portedPull(head.ref, base.ref)) return `#${number} is itself a port.`;
  // The run that a fork's pull request starts cannot push.
  if (isFromFork(pull)) return `#${number} is from a fork. Comment /docvouch port ${defaultBranch} on it to port it.`;
  const rules = await branchRules(workspace);
  return whyNotKept(base.ref, rules) ?? whyNotKept(defaultBranch, rules);
}

async function openPorted(pull: Pull, { remote }: Workspace): Promise<Ported & { onlyDocs: boolean }> {
  const { git } = remote;
  // `base.sha` stays where it was before the merge, however the pull request was merged.
  await remote.fetch({ "ported base": pull.base.sha, "ported head": pull.head.sha });
  const start = await git.run(["merge-base", pull.base.sha, pull.head.sha]);
  const [before, after] = [await openCommit(git, start), await openCommit(git, pull.head.sha)];
  const changed = (await treeChanges(git, start, pull.head.sha)).map(({ file }) => file);
  return {
    before,
    after,
    files: changed.filter((file) => isMarkdown(file) && after.entries.get(file)?.type === "file"),
    onlyDocs: changed.every(isMarkdown),
    author: pull.body?.includes(MODEL_MARK) ? "model" : "facts",
  };
}

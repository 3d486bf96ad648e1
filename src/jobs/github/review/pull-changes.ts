import { UserError } from "../../../base/errors.ts";
import type { Plan } from "../../../base/plan.ts";
import { collectFacts } from "../../../facts/collect.ts";
import type { SymbolFact } from "../../../facts/types.ts";
import type { Pull } from "../../../github/pulls.ts";
import { mergeBaseOf } from "../../../github/pulls.ts";
import { openCommit } from "../../../repo/open.ts";
import type { Snapshot } from "../../../repo/snapshot.ts";
import { assemblePlan } from "../../assemble.ts";
import { type DocstringRequest, planDocstrings } from "../../docstrings.ts";
import { proposeDriftFixes } from "../../drift.ts";
import { openProject } from "../../project.ts";
import { narrowPlan } from "../narrow.ts";
import { type Branch, openBranch, type Workspace } from "../workspace.ts";

export interface PullChanges {
  pull: Pull;
  base: Branch;
  commit: string;
  head: Snapshot;
  mergeBase: Snapshot;
}

/** A fork's commits can be fetched from this repository, so no other is ever contacted. */
export async function openPullChanges(workspace: Workspace, pull: Pull, commit = pull.head.sha): Promise<PullChanges> {
  const { git } = workspace.remote;
  const base = await openBranch(workspace, pull.base.ref);
  await workspace.remote.fetch({ "pull request": commit });
  const mergeBase = base && (await fetchMergeBase(workspace, base.tip, commit));
  if (!base || !mergeBase) {
    throw new UserError(`#${pull.number} shares no history with ${pull.base.ref}.`, "Rebase it, or change its base.");
  }
  return { pull, base, commit, head: await openCommit(git, commit), mergeBase: await openCommit(git, mergeBase) };
}

async function fetchMergeBase({ github, remote }: Workspace, base: string, head: string): Promise<string | undefined> {
  if (!remote.isShallow) return remote.git.attempt(["merge-base", base, head]);
  const commit = await mergeBaseOf(github, base, head);
  await remote.fetch({ "merge base": commit });
  return commit;
}

/** What the pull request makes stale, under the settings of its base branch, which its author cannot change. */
export async function planReview(workspace: Workspace, changes: PullChanges, docstrings: boolean): Promise<Plan> {
  const project = await openProject(changes.head, workspace, changes.base.config);
  const parts = [await proposeDriftFixes(project, changes.mergeBase, workspace)];
  if (docstrings || changes.base.config.docstrings) {
    const only = await addedSymbols(workspace, changes);
    parts.push(await planDocstrings({ project, only, since: changes.mergeBase }, workspace));
  }
  if (changes.base.config.proofread) {
    const { proofread } = await import("../../proofread.ts");
    parts.push(
      await proofread({ project, base: changes.mergeBase, taken: parts.flatMap(({ edits }) => edits) }, workspace),
    );
  }
  const plan = await assemblePlan(project, {
    hints: parts.flatMap(({ hints = [] }) => hints),
    findings: parts.flatMap(({ findings }) => findings),
    edits: parts.flatMap(({ edits }) => edits),
    skips: parts.flatMap(({ skips }) => skips),
  });
  return narrowPlan(changes.head, plan);
}

export function isChanged({ head, mergeBase }: Pick<PullChanges, "head" | "mergeBase">, file: string): boolean {
  return head.entries.get(file)?.id !== mergeBase.entries.get(file)?.id;
}

async function addedSymbols({ cacheFolder }: Workspace, changes: PullChanges): Promise<DocstringRequest["only"]> {
  const symbolsOf = async (snapshot: Snapshot): Promise<readonly SymbolFact[]> =>
    (await collectFacts(snapshot, { cacheFolder, only: (file) => isChanged(changes, file) })).of("symbol");
  const nameOf = ({ parent, name }: SymbolFact): string => `${parent}.${name}`;
  // A symbol that only moved between files is not new.
  const known = new Set((await symbolsOf(changes.mergeBase)).map(nameOf));
  const added = (await symbolsOf(changes.head)).filter((symbol) => !known.has(nameOf(symbol)));
  const places = new Set(added.map(({ file, name }) => `${file} ${name}`));
  return ({ file, name }) => places.has(`${file} ${name}`);
}

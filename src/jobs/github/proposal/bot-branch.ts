import { isAncestor, mergedTree, type NewCommit, treeChanges } from "../../../github/commits.ts";
import type { Git } from "../../../repo/git.ts";
import type { Committer } from "../commit-style.ts";

/** A commit whose tree is a base commit with the proposed files, and nothing else. */
interface ProposalCommit {
  id: string;
  base: string;
  signed: boolean;
}

export interface BotBranch {
  tip: string;
  latest?: ProposalCommit;
  hasHumanCommits: boolean;
}

/** What the branch should hold: `tree`, on top of `base`. */
export interface Wanted {
  base: string;
  tree: string;
  subject: string;
  mergeSubject: string;
  signed: boolean;
  commit: Committer;
}

// Each names its commit's tree, so a commit that a person amended no longer counts as ours.
const PROPOSAL = "Docvouch-Proposal";
const MERGE = "Docvouch-Merge";
const GITHUB_AS_COMMITTER = /^noreply@/;

export async function inspectBotBranch(git: Git, tip: string, base: string): Promise<BotBranch> {
  const format = `--format=%H %T %P%n%ce%n%(trailers:key=${PROPOSAL},key=${MERGE})`;
  const own = new Set<string>();
  const proposals: ProposalCommit[] = [];
  for (const record of await git.records(["log", "-z", "--topo-order", format, tip, `^${base}`, "--"])) {
    const [ids = "", committer, ...trailers] = record.split("\n");
    const [id = "", tree, ...parents] = ids.split(" ");
    const isProposal = trailers.includes(`${PROPOSAL}: ${tree}`);
    if (isProposal)
      proposals.push({ id, base: parents.at(-1) ?? "", signed: GITHUB_AS_COMMITTER.test(committer ?? "") });
    if (isProposal || trailers.includes(`${MERGE}: ${tree}`)) own.add(id);
  }
  const [latest] = proposals;
  // What a force push dropped from the base is not a person's work on this branch.
  const commits = await git.run(["rev-list", tip, `^${base}`, `^${latest?.base ?? base}`, "--"]);
  return { tip, latest, hasHumanCommits: commits.split("\n").some((id) => id && !own.has(id)) };
}

/** Whether the branch already makes this change. One that is merely behind is left so: each push costs a CI run. */
export async function alreadyProposes(git: Git, { latest }: BotBranch, wanted: Wanted): Promise<boolean> {
  if (!latest || (wanted.signed && !latest.signed) || !(await isAncestor(git, latest.base, wanted.base))) return false;
  const [made, needed] = [
    await treeChanges(git, latest.base, latest.id),
    await treeChanges(git, wanted.base, wanted.tree),
  ];
  return JSON.stringify(made) === JSON.stringify(needed);
}

/** `after` is a commit that it must descend from. */
export function proposalCommit({ base, tree, subject, commit }: Wanted, after?: string): Promise<NewCommit> {
  const parents = after && after !== base ? [after, base] : [base];
  return commit({ tree, parents, subject, trailer: `${PROPOSAL}: ${tree}` });
}

/**
 * The commits that bring a branch with people's work up to date; nothing if that needs a person. The new proposal
 * descends from the last one, so the merge carries over only what differs, and a fix that a person undid stays undone.
 */
export async function commitsOnTop(
  git: Git,
  { tip, latest }: BotBranch,
  wanted: Wanted,
): Promise<NewCommit[] | undefined> {
  if (latest && !(await isAncestor(git, latest.base, wanted.base))) return undefined;
  const proposal = await proposalCommit(wanted, latest?.id);
  if (latest?.id === tip) return [proposal];
  const tree = await mergedTree(git, tip, proposal.id);
  if (!tree) return undefined;
  const parents = [tip, proposal.id];
  return [proposal, await wanted.commit({ tree, parents, subject: wanted.mergeSubject, trailer: `${MERGE}: ${tree}` })];
}

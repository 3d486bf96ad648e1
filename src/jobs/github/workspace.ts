import { loadConfig } from "../../config/load.ts";
import type { Config } from "../../config/schema.ts";
import { Remote } from "../../github/remote.ts";
import { openCommit } from "../../repo/open.ts";
import type { Snapshot } from "../../repo/snapshot.ts";
import { type BranchRules, whyNotKept } from "./branches.ts";
import type { GitHubContext } from "./job.ts";

/** A job's context, with the repository as it stood when the job began. */
export interface Workspace extends GitHubContext {
  remote: Remote;
  repositoryId: number;
  defaultBranch: string;
  /** Every branch, with its tip. */
  tips: Map<string, string>;
}

export interface Branch {
  name: string;
  tip: string;
  snapshot: Snapshot;
  config: Config;
}

export async function openWorkspace(context: GitHubContext): Promise<Workspace> {
  const { github, cloneFolder } = context;
  const repository = await github.request<{ id: number; default_branch: string }>("GET /repos/{owner}/{repo}");
  const remote = await Remote.open(github, cloneFolder);
  const tips = await remote.branches();
  return { ...context, remote, tips, repositoryId: repository.id, defaultBranch: repository.default_branch };
}

/** Fetches a branch and reads its settings. Nothing if it does not exist. */
export async function openBranch({ remote, tips }: Workspace, name: string): Promise<Branch | undefined> {
  const tip = tips.get(name);
  if (!tip) return undefined;
  await remote.fetch({ [name]: tip });
  const snapshot = await openCommit(remote.git, tip);
  return { name, tip, snapshot, config: await loadConfig(snapshot) };
}

/** The default branch says which branches are kept, since an old release line may have no settings at all. */
export async function branchRules(workspace: Workspace): Promise<BranchRules> {
  const { defaultBranch } = workspace;
  return { defaultBranch, branches: (await openBranch(workspace, defaultBranch))?.config.branches };
}

/** The branches whose docs are kept, with their tips. */
export async function keptBranches(workspace: Workspace): Promise<Map<string, string>> {
  const rules = await branchRules(workspace);
  return new Map([...workspace.tips].filter(([branch]) => !whyNotKept(branch, rules)));
}

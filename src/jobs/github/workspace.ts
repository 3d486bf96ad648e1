import { lazy } from "../../base/collections.ts";
import { UserError } from "../../base/errors.ts";
import { CONFIG_FILE, CONFIG_FILES, loadConfig } from "../../config/load.ts";
import { parseConfig } from "../../config/parse.ts";
import type { Config } from "../../config/schema.ts";
import { fileAt } from "../../github/contents.ts";
import type { Account, GitHub } from "../../github/gateway.ts";
import { Remote } from "../../github/remote.ts";
import { decode } from "../../repo/encoding.ts";
import { openCommit } from "../../repo/open.ts";
import type { Snapshot } from "../../repo/snapshot.ts";
import { type BranchRules, whyNotKept } from "./branches.ts";
import type { GitHubContext } from "./job.ts";

/** A job's context, with the repository as it stood when the job began. */
export interface Workspace extends GitHubContext {
  remote: Remote;
  repositoryId: number;
  defaultBranch: string;
  /** What the repository's page says of it. */
  description?: string;
  /** Every branch, with its tip. */
  tips: Map<string, string>;
  /** The default branch's settings, read without a fetch: most pushes are to branches that need none. */
  defaultConfig(): Promise<Config>;
}

export interface Branch {
  name: string;
  tip: string;
  snapshot: Snapshot;
  config: Config;
}

interface Repository {
  id: number;
  default_branch: string;
  owner: Account;
  description?: string | null;
}

/** A context that is a workspace already is used as it stands. */
export async function openWorkspace(context: GitHubContext | Workspace, isShallow = false): Promise<Workspace> {
  if ("remote" in context) return context;
  const { github, cloneFolder } = context;
  const repository = await github.request<Repository>("GET /repos/{owner}/{repo}");
  // GitHub redirects an old name, but finds no pull request under the old owner.
  if (repository.owner.login.toLowerCase() !== github.owner.toLowerCase()) {
    throw new UserError(`${github.url} has moved to ${repository.owner.login}.`, "Use its new address.");
  }
  const { id: repositoryId, default_branch: defaultBranch } = repository;
  const remote = await Remote.open(github, isShallow ? `${cloneFolder}-shallow` : cloneFolder, isShallow);
  const tips = await remote.branches();
  const defaultConfig = lazy(() => configAt(github, tips.get(defaultBranch)));
  return {
    ...context,
    remote,
    tips,
    repositoryId,
    defaultBranch,
    defaultConfig,
    description: repository.description ?? undefined,
  };
}

async function configAt(github: GitHub, commit: string | undefined): Promise<Config> {
  for (const file of CONFIG_FILES) {
    const bytes = commit && (await fileAt(github, commit, file));
    if (bytes) return parseConfig(decode(bytes) ?? "", file);
  }
  return parseConfig("", CONFIG_FILE);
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
export async function branchRules({ defaultBranch, defaultConfig }: Workspace): Promise<BranchRules> {
  return { defaultBranch, branches: (await defaultConfig()).branches };
}

/** The branches whose docs are kept, with their tips. */
export async function keptBranches(workspace: Workspace): Promise<Map<string, string>> {
  const rules = await branchRules(workspace);
  return new Map([...workspace.tips].filter(([branch]) => !whyNotKept(branch, rules)));
}

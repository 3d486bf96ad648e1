import type { Diagnosis, Verdict } from "../base/diagnosis.ts";
import { messageOf } from "../base/errors.ts";
import { version } from "../base/package.ts";
import { findConfig, loadConfig, misplacedConfig } from "../config/load.ts";
import { gitHubFromEnvironment } from "../github/environment.ts";
import { diagnoseModel } from "../model/diagnose.ts";
import type { ModelSettings } from "../model/open-writer.ts";
import { Git } from "../repo/git.ts";
import { isOffline } from "../repo/network.ts";
import type { Snapshot } from "../repo/snapshot.ts";
import { diagnoseSearch } from "../search/diagnose.ts";
import { checkWorkflow } from "./check-workflow.ts";

async function examine(subject: string, check: () => Promise<Verdict>): Promise<Diagnosis> {
  return {
    subject,
    ...(await check().catch((error: unknown) => ({ ready: false, fails: true, message: messageOf(error) }))),
  };
}

async function checkGit({ git, root }: Snapshot): Promise<Verdict> {
  const installed = await new Git(root).run(["--version"]);
  if (!git)
    return {
      ready: false,
      message: `${root} is not a git repository, so there is no history to find stale docs in. Commit the project first.`,
    };
  if (!(await git.isShallow())) return { ready: true, message: `${installed}.` };
  return {
    ready: false,
    message: "This clone is shallow, which hides when docs were true. Run `git fetch --unshallow`.",
  };
}

async function checkConfig(snapshot: Snapshot): Promise<Verdict> {
  await loadConfig(snapshot);
  const file = findConfig(snapshot);
  const misplaced = misplacedConfig(snapshot);
  if (misplaced) return { ready: false, message: misplaced.message };
  return { ready: true, message: file ? `${file} is valid.` : "There is none, so the defaults apply." };
}

async function checkToken({ git }: Snapshot): Promise<Verdict> {
  if (!process.env.GITHUB_TOKEN?.trim()) {
    return {
      ready: false,
      message: "GITHUB_TOKEN is not set. Only `update --pr` needs it: `gh auth token` prints one.",
    };
  }
  const github = await gitHubFromEnvironment(git);
  if (isOffline()) return { ready: true, message: "GITHUB_TOKEN is set. It was not tried, since DOCVOUCH_OFFLINE is." };
  const data = await github.request<{ full_name: string; permissions?: { push: boolean } }>(
    "GET /repos/{owner}/{repo}",
  );
  if (data.permissions?.push !== false) return { ready: true, message: `GITHUB_TOKEN reaches ${data.full_name}.` };
  return {
    ready: false,
    message: `GITHUB_TOKEN may only read ${data.full_name}. Give it write access to contents and pull requests.`,
  };
}

/** What this machine and repository have and lack. Downloads nothing. */
export async function diagnose(snapshot: Snapshot, settings: ModelSettings): Promise<Diagnosis[]> {
  return [
    { subject: "docvouch", ready: true, message: `${version} on Node ${process.versions.node}.` },
    await examine("Git", () => checkGit(snapshot)),
    await examine("Config", () => checkConfig(snapshot)),
    await examine("Workflow", () => checkWorkflow(snapshot)),
    await examine("Token", () => checkToken(snapshot)),
    ...(await diagnoseModel(settings)),
    ...(await diagnoseSearch()),
  ];
}

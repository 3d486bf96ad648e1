import { docsBranch, isBotBranch } from "../../jobs/github/branches.ts";
import type { UpdateJob } from "../../jobs/github/job.ts";
import type { Tips } from "../store/repositories.ts";
import type { Visit } from "./visit.ts";

/** Stores the jobs that lost webhooks would have. */
export async function sync({ github, store, repository, details }: Visit): Promise<void> {
  const startedAt = new Date();
  const { onboarded, tips: seen } = await store.repositories.state(repository);
  const branches = await github.list<{ name: string; commit: { sha: string } }>("GET /repos/{owner}/{repo}/branches");
  const all: Tips = new Map(branches.map(({ name, commit }) => [name, commit.sha]));
  const tips: Tips = new Map([...all].filter(([branch]) => !isBotBranch(branch)));
  const changed = changes(seen, tips).filter(({ branch }) => onboarded || seen.has(branch));
  const jobs = [...(onboarded ? [] : onboarding(all, details.default_branch)), ...changed];
  for (const job of jobs) await store.queue.add({ repository, work: { kind: "job", job } });
  await store.repositories.noteSync(repository, tips, startedAt);
}

function changes(seen: Tips, tips: Tips): UpdateJob[] {
  const branches = [...new Set([...seen.keys(), ...tips.keys()])];
  return branches
    .filter((branch) => seen.get(branch) !== tips.get(branch))
    .map((branch) => ({ kind: "update", branch }));
}

// One pull request, however many release lines there are: each of those waits for its next push. A line that
// already has a proposal, from the Action or from before a lost database, is brought up to date.
function onboarding(tips: Tips, defaultBranch: string): UpdateJob[] {
  return [...tips.keys()].flatMap((branch): UpdateJob[] => {
    if (tips.has(docsBranch(branch))) return [{ kind: "update", branch }];
    return branch === defaultBranch ? [{ kind: "update", branch, onboarding: true }] : [];
  });
}

import { isRefusal } from "./errors.ts";
import type { Account, GitHub } from "./gateway.ts";

interface PullSide {
  ref: string;
  sha: string;
  /** Null once a fork is deleted. */
  repo: { id: number } | null;
}

export interface Pull {
  number: number;
  state: "open" | "closed";
  title: string;
  body: string | null;
  html_url: string;
  merged_at: string | null;
  user: Account | null;
  head: PullSide;
  base: PullSide;
}

const PULLS = "/repos/{owner}/{repo}/pulls";
const MAX_PULLS_OF_A_BRANCH = 500;

export function isFromFork({ head, base }: Pull): boolean {
  return head.repo?.id !== base.repo?.id;
}

export function getPull(github: GitHub, number: number): Promise<Pull> {
  return github.request(`GET ${PULLS}/{pull_number}`, { pull_number: number });
}

/** The pull requests from a branch of this repository, newest first. */
export async function pullsFrom(github: GitHub, branch: string, state: "open" | "all"): Promise<Pull[]> {
  const query = { head: `${github.owner}:${branch}`, state };
  // GitHub ignores a filter that it does not understand.
  return (await github.list<Pull>(`GET ${PULLS}`, query, MAX_PULLS_OF_A_BRANCH)).filter(
    (pull) => pull.head.ref === branch && !isFromFork(pull),
  );
}

export function createPull(github: GitHub, pull: Record<"head" | "base" | "title" | "body", string>): Promise<Pull> {
  return github.request(`POST ${PULLS}`, pull);
}

export function updatePull(
  github: GitHub,
  { number }: Pull,
  changes: Partial<Pick<Pull, "title" | "body" | "state">>,
): Promise<Pull> {
  return github.request(`PATCH ${PULLS}/{pull_number}`, { pull_number: number, ...changes });
}

/** GitHub's own patch of each changed file. It gives none for a large file, and lists 3,000 files at most. */
export async function patchesOf(github: GitHub, { number }: Pull): Promise<Map<string, string>> {
  const route = `GET ${PULLS}/{pull_number}/files`;
  const files = await github.list<{ filename: string; patch?: string }>(route, { pull_number: number });
  return new Map(files.map(({ filename, patch = "" }) => [filename, patch]));
}

/** Whether one hunk of a patch covers these lines of the new file. */
export function patchCovers(patch: string, first: number, last: number): boolean {
  return [...patch.matchAll(/^@@ \S+ \+(\d+)(?:,(\d+))?/gm)].some(
    ([, start, count = 1]) => first >= Number(start) && last < Number(start) + Number(count),
  );
}

/** Nothing if the two commits share no history. */
export async function mergeBaseOf(github: GitHub, base: string, head: string): Promise<string | undefined> {
  // Only the first page lists the changed files, with their patches.
  const query = { basehead: `${base}...${head}`, per_page: 1, page: 2 };
  try {
    const route = "GET /repos/{owner}/{repo}/compare/{basehead}";
    return (await github.request<{ merge_base_commit: { sha: string } }>(route, query)).merge_base_commit.sha;
  } catch (error) {
    if (isRefusal(error, 404)) return undefined;
    throw error;
  }
}

export async function addLabels(github: GitHub, { number }: Pull, labels: readonly string[]): Promise<void> {
  await github.request("POST /repos/{owner}/{repo}/issues/{issue_number}/labels", { issue_number: number, labels });
}

/** A name with a slash is a team's. */
export async function requestReviews(github: GitHub, { number }: Pull, names: readonly string[]): Promise<void> {
  const parts = names.map((name) => name.replace(/^@/, "").split("/"));
  await github.request(`POST ${PULLS}/{pull_number}/requested_reviewers`, {
    pull_number: number,
    reviewers: parts.flatMap(([login, team]) => (team ? [] : login)),
    team_reviewers: parts.flatMap(([, team]) => team ?? []),
  });
}

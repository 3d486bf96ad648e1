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

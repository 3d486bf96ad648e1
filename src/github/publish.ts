import { messageOf } from "../base/errors.ts";
import type { Git } from "../repo/git.ts";
import { type NewCommit, treeChanges } from "./commits.ts";
import { isRefusal, RateLimitError, TransientError } from "./errors.ts";
import type { GitHub } from "./gateway.ts";
import type { Remote } from "./remote.ts";

export interface Publication {
  branch: string;
  /** The tip that was inspected; absent if the branch did not exist. */
  from?: string;
  /** Parents first. The branch moves once, to the last. */
  commits: readonly NewCommit[];
  /** Only signed commits will do. */
  signed: boolean;
}

const GIT = "/repos/{owner}/{repo}/git";
const SUBMODULE = "160000";
const ABSENT = "000000";

/** The kinds of ruleset rule that apply to a branch, whether or not it exists. */
export async function rulesOf(github: GitHub, branch: string): Promise<Set<string>> {
  try {
    const rules = await github.list<{ type: string }>("GET /repos/{owner}/{repo}/rules/branches/{branch}", { branch });
    return new Set(rules.map(({ type }) => type));
  } catch (error) {
    // Some plans have no rulesets.
    if (isRefusal(error, 403, 404)) return new Set();
    throw error;
  }
}

/** Gives the branch's new tip. */
export async function publish(github: GitHub, remote: Remote, publication: Publication): Promise<string> {
  const { branch, from, commits, signed } = publication;
  if (signed) {
    const to = await signedCopy(github, remote, commits);
    await moveRef(github, publication, to);
    return to;
  }
  const to = (await fetchedSignedCopy(github, remote, commits)) ?? commits.at(-1)?.id ?? "";
  // Unlike the API, a push moves the branch only if nobody else has.
  await remote.push({ branch, from, to });
  return to;
}

/** Classic branch protection can require signatures too, and only an administrator can read it. So a bot always signs. */
async function fetchedSignedCopy(
  github: GitHub,
  remote: Remote,
  commits: readonly NewCommit[],
): Promise<string | undefined> {
  if (!(await github.isBot())) return undefined;
  try {
    const copy = await signedCopy(github, remote, commits);
    await remote.fetch({ "signed copy": copy });
    return copy;
  } catch (error) {
    // The push says best what is wrong, and may even work.
    if (isRefusal(error, 403, 404, 422) || /not our ref/.test(messageOf(error))) return undefined;
    throw error;
  }
}

/** Makes the commits again through the API, and gives the last. */
async function signedCopy(github: GitHub, remote: Remote, commits: readonly NewCommit[]): Promise<string> {
  let to = "";
  const copies = new Map<string, string>();
  for (const commit of commits) {
    const tree = await uploadTree(github, remote.git, commit);
    const parents = commit.parents.map((parent) => copies.get(parent) ?? parent);
    // GitHub signs only a commit that names no author and no committer.
    to = await create(github, "commits", { message: commit.message, tree, parents });
    copies.set(commit.id, to);
  }
  return to;
}

/** An object that is made twice does no harm, so a lost reply need not cost the job one of its attempts. */
async function create(github: GitHub, kind: string, fields: Record<string, unknown>): Promise<string> {
  const post = (): Promise<{ sha: string }> => github.request(`POST ${GIT}/${kind}`, fields);
  const isWorthRepeating = (error: unknown): boolean =>
    error instanceof TransientError && !(error instanceof RateLimitError) && !github.signal?.aborted;
  return (await post().catch((error) => (isWorthRepeating(error) ? post() : Promise.reject(error)))).sha;
}

async function uploadTree(github: GitHub, git: Git, { tree, parents }: NewCommit): Promise<string> {
  const baseTree = await git.run(["rev-parse", `${parents.at(-1)}^{tree}`]);
  const entries = [];
  for (const { file: path, mode, after } of await treeChanges(git, baseTree, tree)) {
    if (mode === ABSENT) entries.push({ path, mode: "100644", type: "blob", sha: null });
    else if (mode === SUBMODULE) entries.push({ path, mode, type: "commit", sha: after });
    else {
      const content = (await git.bytes(["cat-file", "blob", after])).toString("base64");
      entries.push({ path, mode, type: "blob", sha: await create(github, "blobs", { content, encoding: "base64" }) });
    }
  }
  return entries.length === 0 ? baseTree : create(github, "trees", { base_tree: baseTree, tree: entries });
}

async function moveRef(github: GitHub, { branch, from, commits }: Publication, sha: string): Promise<void> {
  const moved = new TransientError(`${branch} moved while docvouch was working on it.`);
  const ref = `heads/${branch}`;
  try {
    if (!from) return void (await github.request(`POST ${GIT}/refs`, { ref: `refs/${ref}`, sha }));
    const force = !commits.at(-1)?.parents.includes(from);
    // The API has no lease. The nearest thing is to look again at the last moment.
    if (
      force &&
      (await github.request<{ object: { sha: string } }>(`GET ${GIT}/ref/{ref}`, { ref })).object.sha !== from
    ) {
      throw moved;
    }
    await github.request(`PATCH ${GIT}/refs/{ref}`, { ref, sha, force });
  } catch (error) {
    const raced = isRefusal(error, 422) && /already exists|not a fast.forward|does not exist/i.test(error.reason);
    throw raced ? moved : error;
  }
}

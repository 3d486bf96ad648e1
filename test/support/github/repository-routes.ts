import { join } from "node:path";
import { parse } from "yaml";
import { scratchFolder } from "../repository.ts";
import { found, invalid, notFound, paged, Reply } from "./http.ts";
import { HostedRepository, user } from "./repository.ts";

const REPO = "/repos/{owner}/{repo}";
const PERMISSION_OF_ROLE = { admin: "admin", maintain: "write", write: "write", triage: "read", read: "read" };

function madeByGit(repository, options, ...args: string[]) {
  try {
    return repository
      .gitWith(options, ...args)
      .toString()
      .trim();
  } catch (error) {
    throw invalid(String(error.stderr));
  }
}

function createBlob({ repository, body }) {
  const input = Buffer.from(body.content, body.encoding === "base64" ? "base64" : "utf8");
  return new Reply(201, { sha: madeByGit(repository, { input }, "hash-object", "-w", "--stdin") });
}

function createTree({ repository, body }) {
  const env = { ...process.env, GIT_INDEX_FILE: join(scratchFolder(), "index") };
  madeByGit(repository, { env }, "read-tree", body.base_tree ?? "--empty");
  const input = body.tree.map(({ mode, sha, path }) => `${sha ? `${mode} ${sha}` : `0 ${"0".repeat(40)}`}\t${path}\0`);
  madeByGit(repository, { env, input: input.join("") }, "update-index", "-z", "--index-info");
  return new Reply(201, { sha: madeByGit(repository, { env }, "write-tree") });
}

function createCommit({ repository, body, actor }) {
  const identity = ["-c", `user.name=${actor.login}`, "-c", "user.email=noreply@github.com"];
  const parents = body.parents.flatMap((parent) => ["-p", parent]);
  const sha = madeByGit(repository, { input: body.message }, ...identity, "commit-tree", body.tree, ...parents);
  const verified = actor.login.endsWith("[bot]") && !body.author && !body.committer && !body.signature;
  if (verified) repository.signedCommits.add(sha);
  return new Reply(201, { sha, verification: { verified } });
}

function refJson(repository, branch: string) {
  return { ref: `refs/heads/${branch}`, object: { type: "commit", sha: found(repository.tip(branch)) } };
}

function createRef({ repository, body }) {
  const branch = /^refs\/heads\/(.+)/.exec(body.ref)?.[1];
  if (!branch) throw new Reply(422, "Reference name must start with refs/");
  if (repository.tip(branch)) throw new Reply(422, "Reference already exists");
  repository.setBranch(branch, body.sha);
  return new Reply(201, refJson(repository, branch));
}

const branchOf = ({ params }) => found(/^heads\/(.+)/.exec(params.ref)?.[1]);

function updateRef(call) {
  const { repository, body } = call;
  const tip = repository.tip(branchOf(call));
  if (!tip) throw new Reply(422, "Reference does not exist");
  if (!body.force && !repository.contains(body.sha, tip)) throw new Reply(422, "Update is not a fast forward");
  repository.setBranch(branchOf(call), body.sha);
  return refJson(repository, branchOf(call));
}

function triggersOf({ repository, params }) {
  try {
    const { on } = parse(repository.read(repository.defaultBranch, `.github/workflows/${params.workflow_id}`));
    return typeof on === "object" && !Array.isArray(on) ? on : Object.fromEntries([on].flat().map((on) => [on, null]));
  } catch {
    throw notFound();
  }
}

function dispatch(call) {
  const { repository, params, body } = call;
  const triggers = triggersOf(call);
  if (!("workflow_dispatch" in triggers)) throw new Reply(422, "Workflow does not have 'workflow_dispatch' trigger");
  const sha = repository.tip(body.ref);
  if (!sha) throw new Reply(422, `No ref found for: ${body.ref}`);
  const undeclared = Object.keys(body.inputs ?? {}).filter(
    (name) => !(name in (triggers.workflow_dispatch?.inputs ?? {})),
  );
  if (undeclared.length > 0) throw new Reply(422, `Unexpected inputs provided: ${JSON.stringify(undeclared)}`);
  const id = HostedRepository.nextId();
  repository.dispatches.push({ id, workflow: params.workflow_id, ref: body.ref, inputs: body.inputs, head_sha: sha });
  return body.return_run_details
    ? { workflow_run_id: id, html_url: `${repository.url}/actions/runs/${id}` }
    : new Reply(204);
}

function listRuns(call) {
  const { repository, params, query } = call;
  triggersOf(call);
  const runs = repository.dispatches.filter(
    (run) => run.workflow === params.workflow_id && run.head_sha === (query.head_sha ?? run.head_sha),
  );
  return { total_count: runs.length, workflow_runs: runs };
}

function contents({ repository, params, query }) {
  try {
    const bytes = repository.bytes(query.ref ?? repository.defaultBranch, params.path);
    return { type: "file", encoding: "base64", content: bytes.toString("base64") };
  } catch {
    throw notFound();
  }
}

function compare({ repository, params }) {
  try {
    return { merge_base_commit: { sha: repository.git("merge-base", ...params.basehead.split("...")) } };
  } catch {
    throw notFound();
  }
}

function currentUser({ actor }) {
  if (actor.login.endsWith("[bot]")) throw new Reply(403, "Resource not accessible by integration");
  return user(actor.login);
}

function permissionOf({ repository, params }) {
  const role = repository.roles[params.username] ?? "read";
  return { permission: PERMISSION_OF_ROLE[role], role_name: role };
}

function listRules(call) {
  const rules = call.repository.rules.filter(({ branches }) => branches.test(call.params.branch));
  return paged(
    call,
    rules.map(({ type }) => ({ type })),
  );
}

function listBranches(call) {
  return paged(
    call,
    [...call.repository.branches()].map(([name, sha]) => ({ name, commit: { sha } })),
  );
}

export const repositoryRoutes = {
  "GET /user": currentUser,
  "GET /users/{username}": ({ params }) => user(params.username),
  [`GET ${REPO}/compare/{basehead}`]: compare,
  [`GET ${REPO}`]: ({ repository }) => repository.json(),
  [`GET ${REPO}/contents/{path}`]: contents,
  [`GET ${REPO}/branches`]: listBranches,
  [`GET ${REPO}/collaborators/{username}/permission`]: permissionOf,
  [`GET ${REPO}/rules/branches/{branch}`]: listRules,
  [`POST ${REPO}/git/blobs`]: createBlob,
  [`POST ${REPO}/git/trees`]: createTree,
  [`POST ${REPO}/git/commits`]: createCommit,
  [`POST ${REPO}/git/refs`]: createRef,
  [`GET ${REPO}/git/ref/{ref}`]: (call) => refJson(call.repository, branchOf(call)),
  [`PATCH ${REPO}/git/refs/{ref}`]: updateRef,
  [`POST ${REPO}/actions/workflows/{workflow_id}/dispatches`]: dispatch,
  [`GET ${REPO}/actions/workflows/{workflow_id}/runs`]: listRuns,
};

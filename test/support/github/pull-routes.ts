import { checkLength, found, invalid, paged, Reply } from "./http.ts";
import { HostedRepository, user } from "./repository.ts";

const PULLS = "/repos/{owner}/{repo}/pulls";
const MAX_PATCH_LINES = 3000;

function pullOf({ repository, params }) {
  repository.refresh();
  return found(repository.pulls.find(({ number }) => number === Number(params.pull_number)));
}

function filesOf(repository, pull, commit = pull.headSha) {
  const diff = repository.gitWith({ maxBuffer: 1 << 28 }, "diff", "--no-prefix", `${pull.baseSha}...${commit}`);
  const parts = diff.toString().split(/^diff --git /m);
  return parts.slice(1, 3001).map((part) => {
    const filename = /^(?:\+\+\+|rename to) (?!\/dev\/null)([^\t\n]*)/m.exec(part)?.[1] ?? part.split(" ")[0];
    const patch = /^@@ [\s\S]*/m.exec(part)?.[0].replace(/\n$/, "");
    return { filename, patch: patch?.split("\n").length <= MAX_PATCH_LINES ? patch : undefined };
  });
}

function isInOneHunk(files, { path, line, side, start_line: start, start_side: startSide }) {
  if (side !== "RIGHT" || (start !== undefined && (start >= line || startSide !== "RIGHT"))) return false;
  const patch = files.find(({ filename }) => filename === path)?.patch ?? "";
  return [...patch.matchAll(/^@@ \S+ \+(\d+)(?:,(\d+))?/gm)].some(
    ([, first, count = 1]) => (start ?? line) >= Number(first) && line < Number(first) + Number(count),
  );
}

function listPulls(call) {
  const { repository, query } = call;
  repository.refresh();
  const { state = "open", base, head = "" } = query;
  // A head without its owner is ignored.
  const ownerOf = (pull) => (pull.fork ? pull.author : repository.owner);
  const pulls = repository.pulls
    .filter((pull) => (state === "all" || pull.state === state) && (!base || pull.base === base))
    .filter((pull) => !head.includes(":") || head === `${ownerOf(pull)}:${pull.head}`);
  // Only a single pull request says `merged`.
  return paged(
    call,
    pulls.toReversed().map((pull) => ({ ...repository.pullJson(pull), merged: undefined })),
  );
}

function createPull({ repository, body, actor }) {
  if (actor.login === "github-actions[bot]" && !repository.actionsMayOpenPulls) {
    throw new Reply(403, "GitHub Actions is not permitted to create or approve pull requests.");
  }
  checkLength(body.body);
  if (body.title.length > 256) throw invalid("title is too long (maximum is 256 characters)");
  const { base } = body;
  const head = body.head.replace(`${repository.owner}:`, "");
  const tips = repository.branches();
  if (!tips.has(head) || !tips.has(base)) throw invalid(`${tips.has(head) ? "base" : "head"} is invalid`);
  if (repository.openPulls().some((pull) => !pull.fork && pull.head === head && pull.base === base)) {
    throw invalid(`A pull request already exists for ${repository.owner}:${head}.`);
  }
  if (repository.contains(tips.get(base), tips.get(head))) throw invalid(`No commits between ${base} and ${head}`);
  return new Reply(201, repository.pullJson(repository.openPull({ ...body, head, author: actor.login })));
}

function updatePull(call) {
  const { repository, body } = call;
  const pull = pullOf(call);
  checkLength(body.body);
  if (body.state === "open" && pull.state === "closed" && repository.tip(pull.head) !== pull.headSha) {
    throw invalid(`state cannot be changed. The ${pull.head} branch was force-pushed or recreated.`);
  }
  return repository.pullJson(Object.assign(pull, body));
}

function createReview(call) {
  const { repository, body, actor } = call;
  const pull = pullOf(call);
  const { comments = [], commit_id: commit } = body;
  if (body.event !== "COMMENT" || !body.body || !commit) throw new Error("A review needs COMMENT, a body and a commit");
  if (comments.length > 30) throw new Reply(403, "You have exceeded a secondary rate limit.");
  for (const { body: text } of [body, ...comments]) checkLength(text);
  const files = filesOf(repository, pull, commit);
  if (!comments.every((comment) => isInOneHunk(files, comment))) {
    throw new Reply(422, { message: "Unprocessable Entity", errors: ["Line could not be resolved"] });
  }
  const made = () => ({ id: HostedRepository.nextId(), pull: pull.number, commit_id: commit, user: user(actor.login) });
  repository.reviews.push({ ...made(), body: body.body });
  repository.reviewComments.push(...comments.map((comment) => ({ ...comment, ...made() })));
  return repository.reviews.at(-1);
}

function listReviewComments(call) {
  const { number } = pullOf(call);
  return paged(
    call,
    call.repository.reviewComments.filter(({ pull }) => pull === number),
  );
}

function deleteReviewComment({ repository, params }) {
  const comment = found(repository.reviewComments.find(({ id }) => id === Number(params.comment_id)));
  repository.reviewComments = repository.reviewComments.filter((other) => other !== comment);
  return new Reply(204);
}

export const pullRoutes = {
  [`GET ${PULLS}`]: listPulls,
  [`POST ${PULLS}`]: createPull,
  [`GET ${PULLS}/{pull_number}`]: (call) => call.repository.pullJson(pullOf(call)),
  [`PATCH ${PULLS}/{pull_number}`]: updatePull,
  [`GET ${PULLS}/{pull_number}/files`]: (call) => paged(call, filesOf(call.repository, pullOf(call))),
  [`POST ${PULLS}/{pull_number}/reviews`]: createReview,
  [`GET ${PULLS}/{pull_number}/comments`]: listReviewComments,
  [`DELETE ${PULLS}/comments/{comment_id}`]: deleteReviewComment,
};

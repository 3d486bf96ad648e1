import { checkLength, found, paged, Reply } from "./http.ts";

const ISSUES = "/repos/{owner}/{repo}/issues";

function commentOf({ repository, params }) {
  return found(repository.comments.find(({ id }) => id === Number(params.comment_id)));
}

function numberOf({ repository, params }) {
  return found([...repository.pulls, ...repository.issues].find(({ number }) => number === Number(params.issue_number)))
    .number;
}

function listIssues(call) {
  const { repository, query } = call;
  const pulls = repository.pulls.map((pull) => ({ ...repository.pullJson(pull), pull_request: {} }));
  const wanted = ({ state, user }) =>
    (query.state === "all" || state === (query.state ?? "open")) && user.login === (query.creator ?? user.login);
  return paged(call, [...repository.issues, ...pulls].filter(wanted));
}

function listComments(call) {
  const number = numberOf(call);
  return paged(
    call,
    call.repository.comments.filter(({ issue }) => issue === number),
  );
}

function createComment(call) {
  checkLength(call.body.body);
  return new Reply(201, call.repository.comment(numberOf(call), call.body.body, call.actor.login));
}

function updateComment(call) {
  checkLength(call.body.body);
  return Object.assign(commentOf(call), call.body);
}

function deleteComment(call) {
  const comment = commentOf(call);
  call.repository.comments = call.repository.comments.filter((other) => other !== comment);
  return new Reply(204);
}

function react(call) {
  const { reactions } = call.repository;
  const reaction = { comment: commentOf(call).id, content: call.body.content };
  if (reactions.some((other) => other.comment === reaction.comment && other.content === reaction.content)) {
    return reaction;
  }
  reactions.push(reaction);
  return new Reply(201, reaction);
}

function assertMayWriteIssues({ actor, body }) {
  if (actor.permissions.issues !== "write") throw new Reply(403, "Resource not accessible by integration");
  checkLength(body.body);
}

function createIssue(call) {
  assertMayWriteIssues(call);
  return new Reply(201, call.repository.openIssue(call.body.title, call.body.body, call.actor.login));
}

function updateIssue(call) {
  assertMayWriteIssues(call);
  return Object.assign(found(call.repository.issues.find(({ number }) => number === numberOf(call))), call.body);
}

const pullOf = ({ repository, params }) =>
  found(repository.pulls.find(({ number }) => number === Number(params.issue_number ?? params.pull_number)));

function addLabels(call) {
  pullOf(call).labels = call.body.labels;
  return call.body.labels.map((name) => ({ name }));
}

function requestReviews(call) {
  if (call.body.reviewers.some((login) => !call.repository.roles[login]))
    throw new Reply(422, "Reviews may only be requested from collaborators.");
  return new Reply(201, call.repository.pullJson(Object.assign(pullOf(call), call.body)));
}

export const issueRoutes = {
  [`POST ${ISSUES}`]: createIssue,
  [`PATCH ${ISSUES}/{issue_number}`]: updateIssue,
  [`POST ${ISSUES}/{issue_number}/labels`]: addLabels,
  "POST /repos/{owner}/{repo}/pulls/{pull_number}/requested_reviewers": requestReviews,
  [`GET ${ISSUES}`]: listIssues,
  [`GET ${ISSUES}/{issue_number}/comments`]: listComments,
  [`POST ${ISSUES}/{issue_number}/comments`]: createComment,
  [`PATCH ${ISSUES}/comments/{comment_id}`]: updateComment,
  [`DELETE ${ISSUES}/comments/{comment_id}`]: deleteComment,
  [`POST ${ISSUES}/comments/{comment_id}/reactions`]: react,
};

import { user } from "./repository.ts";

const ZEROS = "0".repeat(40);

/** The payloads that GitHub would send now, as `[name, payload]`. */
export function pushEvent(repository, branch: string) {
  const after = repository.tip(branch);
  const payload = { ref: `refs/heads/${branch}`, before: ZEROS, after: after ?? ZEROS, deleted: !after, commits: [] };
  return ["push", { ...payload, repository: repository.json() }];
}

export function pullRequestEvent(repository, pull, action = "opened") {
  const payload = { action, number: pull.number, pull_request: repository.pullJson(pull) };
  return ["pull_request", { ...payload, repository: repository.json() }];
}

export function commentEvent(repository, comment) {
  const onPull = repository.pulls.some(({ number }) => number === comment.issue);
  const issue = { number: comment.issue, ...(onPull && { pull_request: {} }) };
  const sender = user(comment.user.login);
  return ["issue_comment", { action: "created", issue, comment, sender, repository: repository.json() }];
}

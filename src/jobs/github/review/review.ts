import type { Plan } from "../../../base/plan.ts";
import { listed, plural } from "../../../base/text.ts";
import { type Comment, keepComment, marked, noteOf, ownComments } from "../../../github/comments.ts";
import { isRefusal, TransientError } from "../../../github/errors.ts";
import { getPull, isFromFork, type Pull } from "../../../github/pulls.ts";
import { blocks } from "../../../markdown/render.ts";
import { isBotBranch } from "../branches.ts";
import { type Outcome, type ReviewJob, skipped } from "../job.ts";
import { lineChangesOf } from "../line-changes.ts";
import { hintList, howToIgnore, skipList, unfixedFindings } from "../render.ts";
import type { Workspace } from "../workspace.ts";
import { openPullChanges, type PullChanges, planReview } from "./pull-changes.ts";
import { keepSuggestions } from "./suggestions.ts";
import { reviewSummary } from "./text.ts";

export interface ReviewOptions {
  /** A commit that was just pushed, which the API may not report as the head yet. */
  commit?: string;
  docstrings?: boolean;
}

const MAX_LISTED_KEYS = 500;

export function whyNotReviewed(pull: Pull): string | undefined {
  if (pull.state !== "open") return `#${pull.number} is closed.`;
  return isBotBranch(pull.head.ref) && !isFromFork(pull)
    ? `#${pull.number} is docvouch's own pull request.`
    : undefined;
}

/** `/docvouch docstrings` holds for the later pushes of that pull request too. */
export function askedForDocstrings(comments: readonly Comment[]): boolean {
  return comments.some(({ body }) => noteOf("reply", body)?.endsWith(" docstrings"));
}

export async function reviewJob({ pull: number }: ReviewJob, workspace: Workspace): Promise<Outcome> {
  const pull = await getPull(workspace.github, number);
  const reason = whyNotReviewed(pull);
  if (!reason) return (await review(workspace, pull)).outcome;
  // With a commit, the App passes its check there: a required one that never reports would block the merge.
  return { ...skipped(reason), commit: pull.state === "open" ? pull.head.sha : undefined };
}

export async function review(
  workspace: Workspace,
  pull: Pull,
  options: ReviewOptions = {},
): Promise<{ outcome: Outcome; plan: Plan }> {
  const { github, reporter } = workspace;
  const reviewed = await openPullChanges(workspace, pull, options.commit);
  const { commit } = reviewed;
  reporter.step(`Checking the docs against #${pull.number} at ${commit.slice(0, 7)}`);
  const docstrings = options.docstrings || askedForDocstrings(await ownComments(github, pull.number));
  const plan = await planReview(workspace, reviewed, docstrings);

  const { head } = await getPull(github, pull.number);
  if (head.sha !== commit && head.sha !== pull.head.sha) {
    throw new TransientError(`#${pull.number} got a new commit while docvouch was checking it.`);
  }
  let remark = "";
  await post(workspace, reviewed, plan).catch((error) => {
    if (!isRefusal(error, 403, 404)) throw error;
    remark = isFromFork(pull)
      ? " A fork's token cannot comment, so the results are in the annotations and the summary."
      : " The token cannot comment (it needs `pull-requests: write`), so the results are in the annotations and the summary.";
  });

  const summary = reviewSummary({ github, commit }, lineChangesOf(plan), unfixedFindings(plan));
  const { findings, skips } = plan;
  const pullRequest = { number: pull.number, url: pull.html_url };
  const texts = {
    message: verdict(pull, plan) + remark,
    report: blocks(summary, hintList({ github, commit }, plan.hints), skipList(skips)),
  };
  const fails = reviewed.base.config["fail-check"] && findings.length > 0;
  return {
    plan,
    outcome: { status: "reviewed", ...texts, commit, pullRequest, findings, skips, ...(fails && { blocks: true }) },
  };
}

function verdict({ number }: Pull, { findings, edits }: Plan): string {
  const counts = [
    ...(findings.length > 0 ? [plural(findings.length, "finding")] : []),
    ...(edits.length > 0 ? [plural(edits.length, "proposed edit")] : []),
  ];
  return counts.length > 0 ? `#${number} has ${listed(counts)}.` : `Found nothing that #${number} makes stale.`;
}

async function post(workspace: Workspace, reviewed: PullChanges, plan: Plan): Promise<void> {
  const { github } = workspace;
  const { pull, commit } = reviewed;
  const rest = await keepSuggestions(workspace, reviewed, lineChangesOf(plan), plan.hints);
  const summary = reviewSummary({ github, commit }, rest, unfixedFindings(plan));
  const effect = isFromFork(pull) ? "get the fixes as a patch" : "commit the fixes to this branch";
  const footer = rest.length > 0 && `<sub>With write access, comment \`/docvouch apply\` to ${effect}.</sub>`;
  const keys = rest.slice(0, MAX_LISTED_KEYS).map(({ key }) => key);
  const existing = (await ownComments(github, pull.number)).filter(({ body }) => noteOf("review", body) !== undefined);
  const body = summary
    ? marked("review", keys.join(" "), blocks(summary, footer, howToIgnore(plan.findings[0])))
    : undefined;
  await keepComment(github, { issue: pull.number, existing, body });
}

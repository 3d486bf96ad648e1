import type { Plan } from "../../../base/plan.ts";
import { holdsSecret } from "../../../base/secrets.ts";
import { plural } from "../../../base/text.ts";
import { noteOf, ownComments } from "../../../github/comments.ts";
import { writeTree } from "../../../github/commits.ts";
import { publish, rulesOf } from "../../../github/publish.ts";
import { isFromFork, type Pull } from "../../../github/pulls.ts";
import { ownReviewComments } from "../../../github/reviews.ts";
import { blocks, code, fence } from "../../../markdown/render.ts";
import { checksAdvice } from "../checks-advice.ts";
import { committer, prefixed } from "../commit-style.ts";
import { lineChangesOf } from "../line-changes.ts";
import { narrowPlan } from "../narrow.ts";
import { findingList, unfixedFindings } from "../render.ts";
import { openPullChanges, type PullChanges, planReview } from "../review/pull-changes.ts";
import { askedForDocstrings, review } from "../review/review.ts";
import type { Workspace } from "../workspace.ts";

const MAX_PATCH_BYTES = 55_000;

/** Commits the proposed fixes to a pull request's branch, once for each `comment`. Gives the reply. */
export async function applyFixes(workspace: Workspace, pull: Pull, comment: number): Promise<string> {
  const { github, remote } = workspace;
  const changes = await openPullChanges(workspace, pull);
  const trailer = `Docvouch-Command: ${comment}`;
  const range = `${changes.mergeBase.commit}..${changes.commit}`;
  let applied = await remote.git.run(["rev-list", "-1", `--grep=^${trailer}$`, range, "--"]);
  let head = changes.commit;
  if (!applied) {
    const plan = await shownPlan(workspace, changes);
    if (plan.files.length === 0) {
      const { edits } = (await review(workspace, pull)).plan;
      return edits.length > 0
        ? "The wording is new, so nothing was committed. Read it, then ask again."
        : "There is no fix to apply.";
    }
    const tree = await writeTree(remote.git, changes.head, plan.files);
    if (isFromFork(pull)) return patchOffer(workspace, changes.commit, tree);
    const branch = pull.head.ref;
    const subject = prefixed(changes.base.config, applySubject(plan));
    const commits = [await committer(workspace, changes.base.config)({ tree, parents: [head], subject, trailer })];
    const signed = changes.base.config["signed-commits"] || (await rulesOf(github, branch)).has("required_signatures");
    applied = head = await publish(github, remote, { branch, from: head, commits, signed });
  }
  // A push with the default token starts no review, and the fixed findings must still go.
  const { plan: left } = await review(workspace, pull, { commit: head });
  return blocks(
    `Committed the fixes to ${code(pull.head.ref)} in ${applied}. Pull before you push again.`,
    left.edits.length > 0 &&
      `Left ${plural(left.edits.length, "edit")} that no review had shown. Read the review, then ask again.`,
    findingList({ github, commit: head }, unfixedFindings(left)),
    await checksAdvice(github),
  );
}

function applySubject({ edits, files }: Plan): string {
  return `docs: apply ${plural(edits.length, "fix", "fixes")} to ${plural(files.length, "file")}`;
}

/** The plan, without any wording of a model that the pull request has not been shown. */
async function shownPlan(workspace: Workspace, changes: PullChanges): Promise<Plan> {
  const { github } = workspace;
  const comments = await ownComments(github, changes.pull.number);
  const plan = await planReview(workspace, changes, askedForDocstrings(comments));
  if (plan.edits.every(({ author }) => author === "facts")) return plan;
  const shown = new Set([
    ...comments.flatMap(({ body }) => noteOf("review", body)?.split(" ") ?? []),
    ...(await ownReviewComments(github, changes.pull.number)).map(({ body }) => noteOf("suggestion", body)),
  ]);
  const unseen = new Set(lineChangesOf(plan).flatMap(({ key, edits }) => (shown.has(key) ? [] : edits)));
  const skip = { reason: "rejected", message: "Left out a model's wording that no review had shown." } as const;
  return narrowPlan(changes.head, plan, (edit) => (edit.author === "model" && unseen.has(edit) ? skip : undefined));
}

async function patchOffer({ remote }: Workspace, commit: string, tree: string): Promise<string> {
  const patch = await remote.git.run(["diff-tree", "-p", "--binary", "--no-ext-diff", "--no-textconv", commit, tree]);
  const cannot = "This branch is in a fork, which docvouch cannot push to.";
  if (Buffer.byteLength(patch) > MAX_PATCH_BYTES || holdsSecret(patch) || patch.includes("\ufffd")) {
    return `${cannot} The patch cannot be shown in a comment: run \`docvouch update\` on the branch to make the fixes.`;
  }
  const how = "To make the fixes, save this as `docs.patch` and run `git apply --ignore-whitespace docs.patch`.";
  return blocks(`${cannot} ${how}`, fence("diff", patch));
}

import { marked, noteOf } from "../../../github/comments.ts";
import { isRefusal } from "../../../github/errors.ts";
import { patchCovers, patchesOf } from "../../../github/pulls.ts";
import { deleteReviewComment, ownReviewComments, postReview } from "../../../github/reviews.ts";
import type { LineChange } from "../line-changes.ts";
import type { Workspace } from "../workspace.ts";
import { isChanged, type PullChanges } from "./pull-changes.ts";
import { suggestionBody } from "./text.ts";

/** A larger review trips GitHub's abuse limits. */
const MAX_SUGGESTIONS = 30;

// A review's body cannot be deleted, so it says nothing that a later push could make untrue.
const REVIEW_BODY = "docvouch has suggestions for the docs. Each one is removed when it no longer applies.";

/** Leaves one suggestion on each change that can take one, and none elsewhere. Gives the changes that cannot. */
export async function keepSuggestions(
  { github }: Workspace,
  reviewed: PullChanges,
  changes: readonly LineChange[],
): Promise<LineChange[]> {
  const { pull, commit } = reviewed;
  const candidates = changes.filter(({ file, suggestible }) => suggestible && isChanged(reviewed, file));
  const patches = candidates.length > 0 ? await patchesOf(github, pull) : new Map<string, string>();
  const wanted = candidates.filter(({ file, first, last }) => patchCovers(patches.get(file) ?? "", first, last));
  const wantedKeys = new Set(wanted.map(({ key }) => key));

  const posted = new Set<string>();
  for (const comment of await ownReviewComments(github, pull.number)) {
    const key = noteOf("suggestion", comment.body) ?? "";
    if (wantedKeys.has(key) && comment.line !== null && !posted.has(key)) posted.add(key);
    else if (!comment.answered) await deleteReviewComment(github, comment);
  }

  const fresh = wanted.filter(({ key }) => !posted.has(key)).slice(0, Math.max(0, MAX_SUGGESTIONS - posted.size));
  const comments = fresh.map((change) => ({
    ...change,
    body: marked("suggestion", change.key, suggestionBody({ github, commit }, change)),
  }));
  try {
    if (fresh.length > 0) await postReview(github, { pull: pull.number, commit, body: REVIEW_BODY, comments });
    for (const { key } of fresh) posted.add(key);
  } catch (error) {
    // GitHub refuses the whole review for one comment without saying which, so all of them go in the summary.
    if (!isRefusal(error, 422)) throw error;
  }
  return changes.filter(({ key }) => !posted.has(key));
}

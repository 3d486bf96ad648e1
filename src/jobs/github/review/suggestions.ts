import { shortHash } from "../../../base/hash.ts";
import type { Hint } from "../../../base/plan.ts";
import { marked, noteOf } from "../../../github/comments.ts";
import { isRefusal } from "../../../github/errors.ts";
import { patchCovers, patchesOf } from "../../../github/pulls.ts";
import { deleteReviewComment, ownReviewComments, postReview } from "../../../github/reviews.ts";
import { blocks } from "../../../markdown/render.ts";
import type { LineChange } from "../line-changes.ts";
import { howToIgnore, type Links, MAX_HINTS, placeLink, sentence } from "../render.ts";
import type { Workspace } from "../workspace.ts";
import { isChanged, type PullChanges } from "./pull-changes.ts";
import { suggestionBody } from "./text.ts";

/** A larger review trips GitHub's abuse limits. */
const MAX_SUGGESTIONS = 30;

// A review's body cannot be deleted, so it says nothing that a later push could make untrue.
const REVIEW_BODY = "docvouch has suggestions for the docs. Each one is removed when it no longer applies.";

type Note = Pick<LineChange, "file" | "first" | "last" | "key"> & { markdown: string };

/** A hint goes beside the code that raised it. */
function hintNote(links: Links, hint: Hint): Note | undefined {
  const { evidence } = hint;
  if (!evidence || evidence.commit) return undefined;
  const key = shortHash(JSON.stringify([hint.file, hint.text, evidence.file]));
  const markdown = blocks(`${placeLink(links, hint)} may need an update: ${sentence(hint.message)}`, howToIgnore(hint));
  return { file: evidence.file, first: evidence.line, last: evidence.line, key, markdown };
}

/** Leaves one suggestion on each change that can take one, and none elsewhere. Gives the changes that cannot. */
export async function keepSuggestions(
  { github }: Workspace,
  reviewed: PullChanges,
  changes: readonly LineChange[],
  hints: readonly Hint[] = [],
): Promise<LineChange[]> {
  const { pull, commit } = reviewed;
  const candidates = changes.filter(({ file, suggestible }) => suggestible && isChanged(reviewed, file));
  const patches = candidates.length + hints.length > 0 ? await patchesOf(github, pull) : new Map<string, string>();
  const links = { github, commit };
  const isInPatch = ({ file, first, last }: Note): boolean => patchCovers(patches.get(file) ?? "", first, last);
  const wanted = [
    ...candidates.map((change) => ({ ...change, markdown: suggestionBody(links, change) })).filter(isInPatch),
    ...hints
      .flatMap((hint) => hintNote(links, hint) ?? [])
      .filter(isInPatch)
      .slice(0, MAX_HINTS),
  ];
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
    body: marked("suggestion", change.key, change.markdown),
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

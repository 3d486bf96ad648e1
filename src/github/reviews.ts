import { type Comment, ownAmong } from "./comments.ts";
import type { GitHub } from "./gateway.ts";

export interface ReviewComment extends Comment {
  /** Null once the lines under it have changed. */
  line: number | null;
  /** A person replied, so it must not be deleted. */
  answered: boolean;
}

export interface Review {
  pull: number;
  commit: string;
  body: string;
  comments: { file: string; first: number; last: number; body: string }[];
}

const PULLS = "/repos/{owner}/{repo}/pulls";

export async function ownReviewComments(github: GitHub, pull: number): Promise<ReviewComment[]> {
  const route = `GET ${PULLS}/{pull_number}/comments`;
  const all = await github.list<ReviewComment & { in_reply_to_id?: number }>(route, { pull_number: pull });
  const answered = new Set(all.map((comment) => comment.in_reply_to_id));
  return (await ownAmong(github, all)).map((comment) => ({ ...comment, answered: answered.has(comment.id) }));
}

export async function deleteReviewComment(github: GitHub, { id }: ReviewComment): Promise<void> {
  await github.request(`DELETE ${PULLS}/comments/{comment_id}`, { comment_id: id });
}

export async function postReview(github: GitHub, { pull, commit, body, comments }: Review): Promise<void> {
  await github.request(`POST ${PULLS}/{pull_number}/reviews`, {
    pull_number: pull,
    commit_id: commit,
    event: "COMMENT",
    body,
    comments: comments.map(({ file, first, last, body }) => ({
      path: file,
      line: last,
      side: "RIGHT",
      ...(first < last && { start_line: first, start_side: "RIGHT" }),
      body,
    })),
  });
}

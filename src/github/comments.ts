import type { Account, GitHub } from "./gateway.ts";

export interface Comment {
  id: number;
  body: string;
  user: Account | null;
}

const ISSUES = "/repos/{owner}/{repo}/issues";

/** Starts a body with a note that only docvouch reads. `note` must not hold `-->`. */
export function marked(kind: string, note: string, markdown: string): string {
  return `<!-- docvouch:${kind} ${note} -->\n${markdown}`;
}

/** Only the first line counts, since the rest may quote a repository's text. */
export function noteOf(kind: string, body: string | null): string | undefined {
  const [, found, note] = /^<!-- docvouch:(\w+) (.*?) -->/.exec(body ?? "") ?? [];
  return found === kind ? note : undefined;
}

/** Anyone can copy a marker, so the author is checked too. */
export async function ownAmong<Item extends Comment>(github: GitHub, comments: readonly Item[]): Promise<Item[]> {
  const own: Item[] = [];
  for (const comment of comments) {
    if (comment.body.startsWith("<!-- docvouch:") && (await github.isSelf(comment.user))) own.push(comment);
  }
  return own;
}

export async function ownComments(github: GitHub, issue: number): Promise<Comment[]> {
  return ownAmong(github, await github.list<Comment>(`GET ${ISSUES}/{issue_number}/comments`, { issue_number: issue }));
}

/** Leaves exactly one of `existing`, with this body; none without a body. */
export async function keepComment(
  github: GitHub,
  { issue, existing, body }: { issue: number; existing: readonly Comment[]; body?: string },
): Promise<void> {
  const kept = body ? existing[0] : undefined;
  if (kept && kept.body !== body) {
    await github.request(`PATCH ${ISSUES}/comments/{comment_id}`, { comment_id: kept.id, body });
  } else if (body && !kept) {
    await github.request(`POST ${ISSUES}/{issue_number}/comments`, { issue_number: issue, body });
  }
  for (const { id } of existing.filter((comment) => comment !== kept)) {
    await github.request(`DELETE ${ISSUES}/comments/{comment_id}`, { comment_id: id });
  }
}

export async function acknowledge(github: GitHub, comment: number): Promise<void> {
  await github.request(`POST ${ISSUES}/comments/{comment_id}/reactions`, { comment_id: comment, content: "eyes" });
}

import { ACTIONS_BOT, type Account, type GitHub } from "./gateway.ts";

interface Issue {
  number: number;
  title: string;
  body: string;
  url: string;
}

export interface ListedIssue {
  state: "open" | "closed";
  user: Account | null;
  number: number;
  title: string;
  body?: string | null;
  html_url: string;
  pull_request?: unknown;
}

const MAX_LISTED = 500;

/** The issues among the most recently updated issues and pull requests. */
export async function recentIssues(github: GitHub): Promise<Issue[]> {
  const query = { state: "all", sort: "updated" };
  return (await github.list<ListedIssue>("GET /repos/{owner}/{repo}/issues", query, MAX_LISTED))
    .filter((issue) => !issue.pull_request)
    .map(({ number, title, body, html_url }) => ({ number, title, body: body ?? "", url: html_url }));
}

/** The issues that docvouch may have opened, oldest first. */
export async function ownIssues(github: GitHub): Promise<ListedIssue[]> {
  const login = await github.login();
  const queries = [
    ...(login ? [{ creator: login }] : [{ sort: "updated" }]),
    ...((await github.isBot()) && login !== ACTIONS_BOT ? [{ creator: ACTIONS_BOT }] : []),
  ];
  const own: ListedIssue[] = [];
  for (const query of queries) {
    for (const issue of await github.list<ListedIssue>(
      "GET /repos/{owner}/{repo}/issues",
      { state: "all", ...query },
      MAX_LISTED,
    )) {
      if (!issue.pull_request && (await github.isSelf(issue.user))) own.push(issue);
    }
  }
  return own.sort((a, b) => a.number - b.number);
}

export async function createIssue(github: GitHub, issue: Record<"title" | "body", string>): Promise<void> {
  await github.request("POST /repos/{owner}/{repo}/issues", issue);
}

export async function updateIssue(
  github: GitHub,
  { number }: ListedIssue,
  changes: Pick<ListedIssue, "state" | "body">,
): Promise<void> {
  await github.request("PATCH /repos/{owner}/{repo}/issues/{issue_number}", { issue_number: number, ...changes });
}

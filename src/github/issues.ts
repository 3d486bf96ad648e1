import type { GitHub } from "./gateway.ts";

interface Issue {
  number: number;
  title: string;
  body: string;
  url: string;
}

interface ListedIssue {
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

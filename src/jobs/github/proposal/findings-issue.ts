import type { Finding, Skip } from "../../../base/plan.ts";
import { marked, noteOf } from "../../../github/comments.ts";
import { isRefusal } from "../../../github/errors.ts";
import type { GitHub } from "../../../github/gateway.ts";
import { createIssue, type ListedIssue, ownIssues, updateIssue } from "../../../github/issues.ts";
import { blocks, code } from "../../../markdown/render.ts";
import { findingItems, fitted, howToIgnore } from "../render.ts";
import type { Branch } from "../workspace.ts";
import { withoutCommits } from "./pull.ts";

const TITLE = "Docs that need a person";
const KIND = "findings";

/** The repository's one issue of findings. */
export interface FindingsIssue extends ListedIssue {
  /** It lists an audit's findings too, so every run audits until they are gone. */
  audits: boolean;
  /** A person closed it, which turns it off until it is reopened. */
  isOff: boolean;
}

/** A token may lack the permission, and a repository may have no issues. */
function isUnavailable(error: unknown): boolean {
  return isRefusal(error, 403, 404, 410);
}

export async function findFindingsIssue(github: GitHub): Promise<FindingsIssue | undefined> {
  const issues = await ownIssues(github).catch((error) => (isUnavailable(error) ? [] : Promise.reject(error)));
  const issue = issues.find(({ body }) => noteOf(KIND, body ?? null) !== undefined);
  if (!issue) return undefined;
  const note = noteOf(KIND, issue.body ?? null);
  const isOff = issue.state === "closed" && note !== "empty";
  return { ...issue, isOff, audits: note === "audit" && !isOff };
}

function bodyOf(github: GitHub, base: Branch, findings: readonly Finding[]): string {
  return blocks(
    `The code of ${code(base.name)} contradicts these lines of its docs, and docvouch has no sure fix for them.`,
    fitted(findingItems({ github, commit: base.tip }, findings), 55_000),
    "<sub>docvouch keeps this list up to date, and closes it when it is empty. Close it yourself to turn it off.</sub>",
    howToIgnore(findings[0]),
  );
}

/** Makes the issue list these findings. Gives the reason if it could not. */
export async function keepFindingsIssue(
  github: GitHub,
  {
    base,
    issue,
    findings,
    audits,
  }: { base: Branch; issue?: FindingsIssue; findings: readonly Finding[]; audits: boolean },
): Promise<Skip[]> {
  if (issue?.isOff) return [];
  try {
    if (findings.length === 0) {
      const body = marked(KIND, "empty", "No finding is left. docvouch reopens this issue when there is one.");
      if (issue?.state === "open") await updateIssue(github, issue, { state: "closed", body });
      return [];
    }
    const body = marked(KIND, audits ? "audit" : "drift", bodyOf(github, base, findings));
    if (!issue) await createIssue(github, { title: TITLE, body });
    else if (withoutCommits(issue.body ?? null) !== withoutCommits(body))
      await updateIssue(github, issue, { state: "open", body });
    return [];
  } catch (error) {
    if (!isUnavailable(error)) throw error;
    const message =
      "The findings are listed only here, since an issue needs `issues: write` and a repository with issues turned on.";
    return [{ subject: "findings-issue", reason: "unsupported", message }];
  }
}

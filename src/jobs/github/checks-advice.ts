import type { GitHub } from "../../github/gateway.ts";

/** What a workflow's own token pushes starts no check by itself, and a required check then holds the merge. */
export async function checksAdvice(github: GitHub): Promise<string | false> {
  return (
    !(await github.login()) &&
    "If required checks are waiting, approve their runs on this pull request, or close and reopen it. " +
      "They start by themselves once the Action's `token` input is an App's token."
  );
}

import { UserError } from "../../base/errors.ts";
import { acknowledge, keepComment, marked, noteOf, ownComments } from "../../github/comments.ts";
import { isRefusal, RateLimitError, TransientError } from "../../github/errors.ts";
import type { GitHub } from "../../github/gateway.ts";
import { inline } from "../../markdown/render.ts";
import { carryOut } from "./commands.ts";
import { type CommandJob, type GitHubContext, type Outcome, skipped } from "./job.ts";

const FAILED = "failed";

/** A command has one reply. It marks the command as done, unless it reports a failure: then a retry edits it. */
export async function runCommand(job: CommandJob, context: GitHubContext): Promise<Outcome> {
  const { github } = context;
  const noteFor = (body: string): string[] => noteOf("reply", body)?.split(" ") ?? [];
  const existing = (await ownComments(github, job.issue)).filter(({ body }) => noteFor(body)[0] === `${job.comment}`);
  if (existing.some(({ body }) => noteFor(body)[1] !== FAILED)) return skipped("This command was already answered.");
  const reply = (state: string, markdown: string): Promise<void> =>
    keepComment(github, { issue: job.issue, existing, body: marked("reply", `${job.comment} ${state}`, markdown) });

  if (!(await mayWrite(github, job.author))) {
    await reply("denied", "Only people with write access to this repository can give docvouch commands.");
    return skipped(`${job.author} has no write access, so the command was not carried out.`);
  }
  try {
    await acknowledge(github, job.comment);
  } catch (error) {
    if (isRefusal(error, 404)) return skipped("The comment was deleted.");
    throw error;
  }
  const { verb, markdown } = await carryOut(job, context).catch(async (error: unknown) => {
    // The first failure is the one to report, so a second one, in reporting it, is dropped.
    if (!(error instanceof RateLimitError)) await reply(FAILED, explain(error)).catch(() => {});
    throw error;
  });
  await reply(verb, markdown);
  return {
    status: "answered",
    message: `Answered /docvouch ${verb} on #${job.issue}.`,
    report: markdown,
    findings: [],
    skips: [],
  };
}

function explain(error: unknown): string {
  if (error instanceof TransientError) {
    return `That did not work yet. ${inline(error.problem)} If this comment does not change soon, give the command again.`;
  }
  if (error instanceof UserError) return `That did not work. ${inline(error.message)}`;
  return "That did not work, because of a fault in docvouch. Its log has the details.";
}

/** `author_association` is no permission: a member need not have write access, and a private one shows as none. */
async function mayWrite(github: GitHub, username: string): Promise<boolean> {
  try {
    const route = "GET /repos/{owner}/{repo}/collaborators/{username}/permission";
    return ["admin", "write"].includes((await github.request<{ permission: string }>(route, { username })).permission);
  } catch (error) {
    if (isRefusal(error, 403, 404)) return false;
    throw error;
  }
}

import { UserError } from "../../../base/errors.ts";
import { acknowledge, keepComment, marked, noteOf, ownComments } from "../../../github/comments.ts";
import { isRefusal, RateLimitError, TransientError } from "../../../github/errors.ts";
import type { GitHub } from "../../../github/gateway.ts";
import { inline } from "../../../markdown/render.ts";
import { type CommandJob, type GitHubContext, type Outcome, skipped } from "../job.ts";
import { carryOut } from "./commands.ts";

type Reply = (state: string, markdown: string) => Promise<void>;

const FAILED = "failed";

export async function runCommand(job: CommandJob, context: GitHubContext): Promise<Outcome> {
  const { github } = context;
  const reply = await pendingReply(job, github);
  if (!reply) return skipped("This command was already answered.");
  if (!(await mayWrite(github, job.author))) {
    await reply("denied", "Only people with write access to this repository can give docvouch commands.");
    return skipped(`${job.author} has no write access, so the command was not carried out.`);
  }
  try {
    await acknowledge(github, job.comment);
  } catch (error) {
    if (isRefusal(error, 404)) return skipped("The comment was deleted.");
    // A token that may reply may still lack the permission to react.
    if (!isRefusal(error, 403)) throw error;
  }
  const { verb, markdown } = await carryOut(job, context).catch(async (error: unknown) => {
    // The first failure is the one to report, so a second one, in reporting it, is dropped.
    if (!(error instanceof RateLimitError)) await reply(FAILED, explain(error)).catch(() => {});
    throw error;
  });
  await reply(verb, markdown);
  const message = `Answered /docvouch ${verb} on #${job.issue}.`;
  return { status: "answered", message, report: markdown, findings: [], skips: [] };
}

/** For a command whose job died, or never started, and so could not say why. */
export async function failCommand(job: CommandJob, github: GitHub, message: string): Promise<void> {
  const reply = await pendingReply(job, github);
  if (reply && (await mayWrite(github, job.author))) await reply(FAILED, failure(message));
}

/** A command has one reply. It marks the command as done, unless it reports a failure: then a retry edits it. */
async function pendingReply({ issue, comment }: CommandJob, github: GitHub): Promise<Reply | undefined> {
  const noteFor = (body: string): string[] => noteOf("reply", body)?.split(" ") ?? [];
  const existing = (await ownComments(github, issue)).filter(({ body }) => noteFor(body)[0] === `${comment}`);
  if (existing.some(({ body }) => noteFor(body)[1] !== FAILED)) return undefined;
  return (state, markdown) =>
    keepComment(github, { issue, existing, body: marked("reply", `${comment} ${state}`, markdown) });
}

function failure(message: string): string {
  return `That did not work. ${inline(message)}`;
}

function explain(error: unknown): string {
  if (error instanceof TransientError) {
    return failure(`${error.problem} If this comment does not change soon, give the command again.`);
  }
  return failure(error instanceof UserError ? error.message : "The fault is docvouch's, and its log has the details.");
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

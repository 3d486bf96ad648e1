import { UserError } from "../../../base/errors.ts";
import { plural } from "../../../base/text.ts";
import { isRefusal } from "../../../github/errors.ts";
import { recentIssues } from "../../../github/issues.ts";
import { getPull, type Pull } from "../../../github/pulls.ts";
import { blocks, bullets, code, inline, table } from "../../../markdown/render.ts";
import { isMarkdown } from "../../../repo/paths.ts";
import { answerQuestion } from "../../ask.ts";
import { openProject } from "../../project.ts";
import type { CommandJob, GitHubContext } from "../job.ts";
import { portPull } from "../port/port.ts";
import { forgetDecline } from "../proposal/pull.ts";
import { updateBranch } from "../proposal/update-branch.ts";
import { fitted, placeLink, skipList } from "../render.ts";
import { review, whyNotReviewed } from "../review/review.ts";
import { openBranch, openWorkspace, type Workspace } from "../workspace.ts";
import { applyFixes } from "./apply.ts";
import { ignoreName } from "./ignore.ts";

interface Invocation {
  job: CommandJob;
  argument: string;
  pull?: Pull;
  workspace: Workspace;
}

interface Command {
  argument?: string;
  does: string;
  /** Gives the reply, as Markdown. */
  run(invocation: Invocation): Promise<string>;
}

const COMMANDS = new Map<string, Command>([
  ["apply", { does: "Commits the proposed fixes to this pull request's branch.", run: apply }],
  ["update", { does: "Refreshes the docs pull request of the base branch, or revives a closed one.", run: update }],
  [
    "docstrings",
    { does: "Suggests docstrings for the public functions that this pull request adds.", run: docstrings },
  ],
  [
    "ignore",
    { argument: "NAME", does: "Proposes to silence the findings about a name, in the settings.", run: ignore },
  ],
  ["port", { argument: "BRANCH", does: "Offers this merged pull request's doc edits to another branch.", run: port }],
  ["ask", { argument: "QUESTION", does: "Answers from the code, the docs and the issues.", run: ask }],
]);

const HELP = table(
  ["Command", "What it does"],
  [
    ...[...COMMANDS].map(([verb, { argument = "", does }]) => [code(`/docvouch ${verb} ${argument}`), does]),
    [code("/docvouch help"), "Shows this."],
  ],
);

export async function carryOut(job: CommandJob, context: GitHubContext): Promise<{ verb: string; markdown: string }> {
  const [word = ""] = job.text.split(/\s/, 1);
  const verb = word.toLowerCase();
  const command = COMMANDS.get(verb);
  if (!command) {
    const isUnknown = verb !== "" && verb !== "help";
    return { verb: "help", markdown: blocks(isUnknown && `${code(word.slice(0, 40))} is not a command.`, HELP) };
  }
  const argument = job.text.slice(word.length).trim();
  if (command.argument && !argument) {
    throw new UserError("Something is missing.", `Write it as \`/docvouch ${verb} ${command.argument}\`.`);
  }
  const pull = job.onPullRequest ? await getPull(context.github, job.issue) : undefined;
  return { verb, markdown: await command.run({ job, argument, pull, workspace: await openWorkspace(context) }) };
}

function reviewable(pull: Pull | undefined): Pull {
  const reason = pull ? whyNotReviewed(pull) : "This is an issue.";
  if (pull && !reason) return pull;
  throw new UserError(`${reason}`, "Give this command on an open pull request that a person made.");
}

function apply({ workspace, pull, job }: Invocation): Promise<string> {
  return applyFixes(workspace, reviewable(pull), job.comment);
}

async function docstrings({ workspace, pull }: Invocation): Promise<string> {
  const { plan } = await review(workspace, reviewable(pull), { docstrings: true });
  const count = plan.edits.filter(({ file }) => !isMarkdown(file)).length;
  const none = workspace.writer.enabled
    ? "There is no docstring to suggest: no new public function lacks one, or no draft passed the checks."
    : "Docstrings need a model, and none is set.";
  const some = `Suggested ${plural(count, "docstring")}. Comment \`/docvouch apply\` to take all the suggestions.`;
  return blocks(count > 0 ? some : none, skipList(plan.skips));
}

async function update({ workspace, pull }: Invocation): Promise<string> {
  await forgetDecline(workspace, pull);
  const branch = pull?.base.ref ?? workspace.defaultBranch;
  const outcome = await updateBranch({ kind: "update", branch, requested: true }, workspace);
  return blocks(inline(outcome.message), outcome.status === "nothing" && outcome.report);
}

function ignore({ workspace, pull, argument }: Invocation): Promise<string> {
  return ignoreName(workspace, pull?.base.ref ?? workspace.defaultBranch, argument);
}

async function port({ workspace, pull, argument }: Invocation): Promise<string> {
  if (!pull) throw new UserError("This is an issue.", "Give this command on a merged pull request.");
  const to = argument
    .split(/\s/, 1)
    .join("")
    .replace(/^`(.+)`$/, "$1");
  const outcome = await portPull({ kind: "port", pull: pull.number, to }, workspace);
  return blocks(inline(outcome.message), skipList(outcome.skips));
}

async function ask({ workspace, pull, argument }: Invocation): Promise<string> {
  const { github, defaultBranch } = workspace;
  const branch = await openBranch(workspace, pull?.base.ref ?? defaultBranch);
  if (!branch)
    throw new UserError("There is no branch to answer from.", "Ask on an issue, or on another pull request.");
  const issues = await recentIssues(github).catch((error) =>
    isRefusal(error, 403, 404, 410) ? [] : Promise.reject(error),
  );
  const project = await openProject(branch.snapshot, workspace, branch.config);
  const { answer, sources } = await answerQuestion({ project, question: argument, issues }, workspace);
  const issueUrls = new Set(issues.map(({ url }) => url));
  const links = sources.map((source) =>
    issueUrls.has(source.file) ? source.file : placeLink({ github, commit: branch.tip }, source),
  );
  return blocks(fitted([answer], 40_000), links.length > 0 && blocks("Sources:", bullets(links.slice(0, 10))));
}

import type { Reporter } from "../../base/reporter.ts";
import { GitHub } from "../../github/gateway.ts";
import { runJob } from "../../jobs/github/run.ts";
import { openWorkspace } from "../../jobs/github/workspace.ts";
import { openWriter } from "../../model/open-writer.ts";
import type { Writer } from "../../model/writer.ts";
import { endProcessGroup } from "./job-process.ts";
import {
  type Answer,
  type Assignment,
  type FromChild,
  failureOf,
  JobError,
  type ToChild,
  type TokenReply,
} from "./messages.ts";
import { runnerRequest, runnerWorkflow } from "./runner-request.ts";

const tokenWaiters: ((reply: TokenReply) => void)[] = [];

const reporter: Reporter = {
  step: (log) => send({ level: "debug", log }),
  notice: (log) => send({ level: "info", log }),
  progress() {},
};

/** The process that reads repositories and holds the model. It takes one job at a time from its worker. */
export function serveJobs(): void {
  const writer = openWriter({}, reporter);
  process.on("message", (message: ToChild) => {
    if (!("assignment" in message)) return tokenWaiters.shift()?.(message);
    run(message.assignment, writer).then(
      (answer) => send({ answer }),
      (error) => send({ failure: failureOf(error) }),
    );
  });
  // The worker is gone, and its job will be given to another.
  process.on("disconnect", () => endProcessGroup(process.pid));
  // A service manager signals every process, and it is the worker's part to let the job finish first.
  process.on("SIGTERM", () => {}).on("SIGINT", () => {});
}

async function run(assignment: Assignment, writer: Writer): Promise<Answer> {
  const { job, cloneFolder, cacheFolder, proseSeconds } = assignment;
  await writer.startJob(AbortSignal.timeout(proseSeconds * 1000));
  const access = { ...assignment.github, token };
  const workspace = await openWorkspace({ github: new GitHub(access), cloneFolder, cacheFolder, reporter, writer });
  const workflow = await runnerWorkflow(workspace);
  if (!workflow) return { outcome: await runJob(job, workspace) };
  const runner = await runnerRequest(job, workflow, workspace);
  if (runner) return { runner };
  // What the runner opened is under another bot's name, and is ours all the same.
  return { outcome: await runJob(job, { ...workspace, github: new GitHub({ ...access, login: undefined }) }) };
}

async function token(options: { fresh: boolean }): Promise<string> {
  send({ wantsToken: options });
  const reply = await new Promise<TokenReply>((resolve) => tokenWaiters.push(resolve));
  if ("failure" in reply) throw new JobError(reply.failure);
  return reply.token;
}

function send(message: FromChild): void {
  if (process.connected) process.send?.(message);
}

import type { Reporter } from "../../base/reporter.ts";
import { GitHub } from "../../github/gateway.ts";
import { runJob } from "../../jobs/github/run.ts";
import { openWorkspace } from "../../jobs/github/workspace.ts";
import { openWriter } from "../../model/open-writer.ts";
import type { Writer } from "../../model/writer.ts";
import { installStack } from "../../repo/model-stack.ts";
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
import { runnerRequest } from "./runner-request.ts";

const tokenWaiters: ((reply: TokenReply) => void)[] = [];

const reporter: Reporter = {
  step: (log) => send({ level: "debug", log }),
  notice: (log) => send({ level: "info", log }),
  progress() {},
};

const install = (): Promise<void> => installStack(reporter);

/** The process that reads repositories and holds the model. It takes one job at a time from its worker. */
export function serveJobs(): void {
  const writer = openWriter({ installStack: install }, reporter);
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
  const github = new GitHub({ ...assignment.github, token });
  const context = { github, cloneFolder, cacheFolder, reporter, writer, installStack: install };
  if (job.kind === "command" || job.kind === "port" || job.kind === "merge-group")
    return { outcome: await runJob(job, context) };
  const workspace = await openWorkspace(context);
  const runner = await runnerRequest(job, workspace);
  return runner ? { runner } : { outcome: await runJob(job, workspace) };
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

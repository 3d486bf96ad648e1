import { type ChildProcess, fork } from "node:child_process";
import { on } from "node:events";
import { createInterface } from "node:readline";
import type { ModelSettings } from "../../model/open-writer.ts";
import { SECRET_VARIABLES } from "../credentials.ts";
import type { Log } from "../log.ts";
import {
  type Answer,
  type Assignment,
  type FromChild,
  failureOf,
  JobError,
  type ToChild,
  type TokenReply,
} from "./messages.ts";

interface Supervision {
  token(fresh: boolean): Promise<string>;
  signal: AbortSignal;
  log: Log;
}

/** Kills a process with the git commands that it started. */
export function endProcessGroup(leader: number): void {
  try {
    process.kill(process.platform === "win32" ? leader : -leader, "SIGKILL");
  } catch {
    // They have all ended already.
  }
}

/** Runs jobs in one long-lived child, so that the model stays loaded, and a crash or a hang costs only the child. */
export class JobProcess {
  readonly #env: NodeJS.ProcessEnv;
  readonly #log: Log;
  #running?: { child: ChildProcess; exited: AbortSignal };

  constructor({ model, adapter }: ModelSettings, log: Log) {
    const inherited = Object.entries(process.env).filter(([name]) => !SECRET_VARIABLES.includes(name));
    this.#env = { ...Object.fromEntries(inherited), DOCVOUCH_MODEL: model, DOCVOUCH_ADAPTER: adapter };
    this.#log = log;
  }

  async run(assignment: Assignment, supervision: Supervision): Promise<Answer> {
    if (!this.#running || this.#running.exited.aborted) this.#running = this.#start();
    const { child, exited } = this.#running;
    const signal = AbortSignal.any([supervision.signal, exited]);
    const result = await converse(child, assignment, { ...supervision, signal }).catch(async (error: unknown) => {
      const cause = signal.aborted ? signal.reason : error;
      await this.stop();
      throw cause;
    });
    if ("failure" in result) throw new JobError(result.failure);
    return result.answer;
  }

  async stop(): Promise<void> {
    const { child, exited } = this.#running ?? {};
    this.#running = undefined;
    if (!child?.pid || !exited) return;
    endProcessGroup(child.pid);
    if (!exited.aborted) await new Promise((resolve) => exited.addEventListener("abort", resolve));
  }

  #start(): { child: ChildProcess; exited: AbortSignal } {
    const child = fork(process.argv[1] ?? "", ["job-process"], { env: this.#env, detached: true, silent: true });
    const log = this.#log.child({ jobProcess: child.pid });
    log.info("Started the job process");
    for (const input of [child.stdout, child.stderr]) {
      if (input) createInterface({ input }).on("line", (line) => log.warn(line));
    }
    const exit = new AbortController();
    child.on("error", (error) => exit.abort(error));
    child.on("exit", (status, signal) => {
      const cause = `The job's process crashed (${signal ?? `exit status ${status}`}).`;
      exit.abort(new JobError({ message: `${cause} It may have run out of memory: see the worker's log.` }));
    });
    return { child, exited: exit.signal };
  }
}

async function converse(
  child: ChildProcess,
  assignment: Assignment,
  { token, signal, log }: Supervision,
): Promise<Extract<FromChild, { answer: unknown } | { failure: unknown }>> {
  // A message fails only if the child has died, which its exit reports.
  const send = (message: ToChild): boolean => child.send(message, () => {});
  const granted = (token: string): TokenReply => ({ token });
  const refused = (error: unknown): TokenReply => ({ failure: failureOf(error) });
  const messages = on(child, "message", { signal }) as AsyncIterable<[FromChild]>;
  send({ assignment });
  for await (const [message] of messages) {
    if ("log" in message) log[message.level](message.log);
    else if ("wantsToken" in message) send(await token(message.wantsToken.fresh).then(granted, refused));
    else return message;
  }
  throw signal.reason;
}

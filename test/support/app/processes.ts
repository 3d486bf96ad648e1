import { type ChildProcess, spawn } from "node:child_process";
import { once } from "node:events";
import { createInterface } from "node:readline";
import { setTimeout as sleep } from "node:timers/promises";
import { BIN } from "../cli.ts";
import { pushEvent } from "../github/events.ts";
import { scratchFolder } from "../repository.ts";
import { dataFolder } from "./data-folder.ts";
import { delivery } from "./webhooks.ts";

export const STATUS_TOKEN = "a-status-token-for-tests";
const WAIT_MILLISECONDS = 100_000;

// A run that breaks off leaves no server behind.
const running = new Set<ChildProcess>();
process.on("exit", () => {
  for (const child of running) child.kill("SIGKILL");
});

/** Waits until `condition` gives something, and returns that. */
export async function until(condition, describe = () => "") {
  for (const end = Date.now() + WAIT_MILLISECONDS; Date.now() < end; await sleep(100)) {
    const value = await condition();
    if (value) return value;
  }
  throw new Error(`This never came true: ${condition}\n${describe()}`);
}

/** A server on the embedded database, once it has reconciled for the first time. */
export async function startServer(env: Record<string, string>) {
  const app = await new AppProcess(["serve"], { DOCVOUCH_DATA: await dataFolder(), ...env }).start();
  await app.logged(/^Reconciled/);
  return app;
}

/** The built `docvouch serve` or `docvouch worker`, on loopback. */
export class AppProcess {
  /** Everything that it wrote, and its log lines parsed. */
  output = "";
  logs = [];

  constructor(args: string[], env: Record<string, string | undefined>) {
    this.args = args;
    this.env = {
      HOST: "127.0.0.1",
      PORT: "0",
      LOG_LEVEL: "debug",
      DOCVOUCH_DATA: scratchFolder(),
      DOCVOUCH_STATUS_TOKEN: STATUS_TOKEN,
      DOCVOUCH_RETRY_SECONDS: "1",
      ...env,
    };
  }

  launch() {
    this.logs = [];
    this.child = spawn(process.execPath, [this.bin ?? BIN, ...this.args], { env: { ...process.env, ...this.env } });
    running.add(this.child);
    this.exited = once(this.child, "close").then(([status]) => status);
    this.child.stderr.on("data", (text) => (this.output += text));
    createInterface({ input: this.child.stdout }).on("line", (line) => {
      this.output += `${line}\n`;
      this.logs.push(JSON.parse(line));
    });
    return this;
  }

  /** Also starts it again, on the same folder and port. */
  async start() {
    const { url } = await this.launch().logged(this.args[0] === "worker" ? /^The worker is ready/ : /^Listening/);
    if (url) Object.assign(this, { url, env: { ...this.env, PORT: new URL(url).port } });
    return this;
  }

  stop(signal: NodeJS.Signals = "SIGTERM") {
    this.child.kill(signal);
    return this.exited;
  }

  until(condition) {
    const alive = () => {
      if (this.child.exitCode !== null) throw new Error(`docvouch ${this.args[0]} ended:\n${this.output.slice(-4000)}`);
    };
    return until(
      async () => (await condition()) || alive(),
      () => `${condition}\n${this.output.slice(-6000)}`,
    );
  }

  logged(pattern: RegExp) {
    return this.until(() => this.logs.find(({ msg }) => pattern.test(msg)));
  }

  /** The finished runs of a repository, as this process logged them. */
  runs({ fullName }) {
    return this.logs.filter(({ outcome, repository }) => outcome && repository === fullName);
  }

  /** The id of the child that runs the jobs. */
  jobProcess() {
    return this.logs.findLast(({ msg }) => msg === "Started the job process")?.jobProcess;
  }

  get(path: string) {
    return fetch(this.url + path, { headers: { authorization: `Bearer ${STATUS_TOKEN}` } });
  }

  async post(request) {
    const response = await fetch(`${this.url}/api/github/webhooks`, request);
    return { status: response.status, text: await response.text() };
  }

  async deliver(event, installation?) {
    const { status, text } = await this.post(delivery(event, installation));
    if (status !== 200) throw new Error(`The ${event[0]} event got ${status}: ${text}\n${this.output.slice(-3000)}`);
  }

  /** Commits to a branch and delivers the push. */
  async push(repository, branch: string, files) {
    const commit = repository.commit(branch, files);
    await this.deliver(pushEvent(repository, branch), repository.installation);
    return commit;
  }

  /** The sum of a metric's series. */
  async metric(prefix: string) {
    const lines = (await (await this.get("/metrics")).text()).split("\n").filter((line) => line.startsWith(prefix));
    return lines.reduce((sum, line) => sum + Number(line.split(" ").at(-1)), 0);
  }

  drained() {
    return this.until(async () => (await this.metric("docvouch_queue_jobs")) === 0);
  }
}

import { execFile } from "node:child_process";
import { cpSync, existsSync, mkdirSync, readFileSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { delimiter, dirname, join } from "node:path";
import { parse } from "yaml";
import { packageRoot } from "../../../src/base/package.ts";
import { scratchFolder } from "../repository.ts";

const ACTION = parse(readFileSync(join(packageRoot, "action.yml"), "utf8"));

/** GitHub's expressions, as far as action.yml uses them. What is not set is the empty string. */
function evaluate(expression: string, contexts) {
  const lookUp = (path) => path.split(".").reduce((value, key) => value?.[key], contexts) ?? "";
  const code = expression.replace(/'[^']*'|\b[a-z]+(\.[\w-]+)+/g, (text) =>
    text[0] === "'" ? text : `lookUp("${text}")`,
  );
  return new Function("lookUp", "cancelled", `return ${code.trim()}`)(lookUp, () => false);
}

function interpolate(values = {}, contexts) {
  const fill = (text) => String(text).replace(/\$\{\{(.*?)\}\}/gs, (_, expression) => evaluate(expression, contexts));
  return Object.fromEntries(Object.entries(values).map(([name, text]) => [name, fill(text)]));
}

function outputsIn(file: string) {
  const entries = readFileSync(file, "utf8").matchAll(/^([\w-]+)(?:=(.*)|<<(\S+)\n([\s\S]*?)\n\3)$/gm);
  return Object.fromEntries([...entries].map(([, name, value, , block]) => [name, value ?? block]));
}

function refOf({ ref, pull_request: pull }) {
  return pull ? `refs/pull/${pull.number}/merge` : (ref ?? "refs/heads/main");
}

/** Runs the steps of action.yml as a runner does. `setup-node` and `cache` are played, and all else is real. */
export class Runner {
  /** The Actions cache: a folder for each key, oldest first. */
  caches = new Map<string, string>();
  #node: string;

  constructor(node: string) {
    this.#node = node;
  }

  async run(
    { host, repository, token },
    [eventName, payload],
    { inputs = {}, environment = "github-hosted", env = {} } = {},
  ) {
    const temp = scratchFolder();
    const github = { token, sha: repository.tip("main"), run_id: temp.slice(-6) };
    const defaults = Object.entries(ACTION.inputs).map(([name, input]) => [name, input.default ?? ""]);
    const given = { ...interpolate(Object.fromEntries(defaults), { github }), ...inputs };
    const contexts = { github, runner: { environment }, inputs: given, steps: {} };
    const file = (name: string, content = "") => {
      writeFileSync(join(temp, name), content);
      return join(temp, name);
    };
    const job = {
      temp,
      log: "",
      ran: [],
      failed: false,
      env: {
        ...process.env,
        ...{
          GITHUB_ACTIONS: "true",
          RUNNER_ENVIRONMENT: environment,
          GITHUB_ACTION_PATH: packageRoot,
          RUNNER_TEMP: temp,
        },
        ...{ GITHUB_API_URL: host.apiUrl, GITHUB_SERVER_URL: host.serverUrl, GITHUB_REPOSITORY: repository.fullName },
        ...{ GITHUB_EVENT_NAME: eventName, GITHUB_EVENT_PATH: file("event.json", JSON.stringify(payload)) },
        ...{ GITHUB_REF: refOf(payload), GITHUB_STEP_SUMMARY: file("summary.md") },
        ...{ DOCVOUCH_CACHE: join(temp, "cache"), ...env },
      },
    };
    for (const step of ACTION.runs.steps) {
      if ((job.failed && !step.if?.includes("cancelled()")) || !evaluate(step.if ?? "true", contexts)) continue;
      job.ran.push(step.id ?? step.uses ?? step.run);
      const outputs = step.uses
        ? this.#use(step.uses, interpolate(step.with, contexts), job)
        : await this.#shell(step, contexts, job, file("output"));
      contexts.steps[step.id] = { outputs };
    }
    const values = Object.entries(ACTION.outputs).map(([name, { value }]) => [name, value]);
    const summary = readFileSync(job.env.GITHUB_STEP_SUMMARY, "utf8");
    return { ...job, summary, outputs: interpolate(Object.fromEntries(values), contexts) };
  }

  #use(action: string, inputs, job) {
    const { key, path, "restore-keys": prefix } = inputs;
    if (!/@[0-9a-f]{40}$/.test(action)) throw new Error(`${action} is not pinned to a full-length commit SHA`);
    if (action.startsWith("actions/setup-node@") && inputs["node-version"] === "24") {
      job.env.PATH = this.#node + delimiter + job.env.PATH;
    } else if (action.startsWith("actions/cache/save@")) {
      if (this.caches.has(key) || !existsSync(path)) throw new Error(`The cache ${key} cannot be saved`);
      this.caches.set(key, path);
    } else if (action.startsWith("actions/cache/restore@")) {
      const found = this.caches.has(key) ? key : [...this.caches.keys()].findLast((old) => old.startsWith(prefix));
      if (found) restore(this.caches.get(found), path);
      return { "cache-hit": String(found === key), "cache-matched-key": found };
    } else throw new Error(`Unknown action ${action}`);
    return {};
  }

  async #shell(step, contexts, job, output: string) {
    if (step.shell !== "bash" || step.run.includes("${{")) throw new Error(`Unsafe step: ${step.run}`);
    const { cwd } = interpolate({ cwd: step["working-directory"] ?? scratchFolder() }, contexts);
    const env = { ...job.env, ...interpolate(step.env, contexts), GITHUB_OUTPUT: output };
    await new Promise((resolve) => {
      execFile(
        "bash",
        ["--noprofile", "--norc", "-eo", "pipefail", "-c", step.run],
        { cwd, env },
        (error, out, err) => {
          job.log += out + err;
          job.failed ||= error !== null;
          resolve(undefined);
        },
      );
    });
    return outputsIn(output);
  }
}

function restore(saved: string, path: string) {
  mkdirSync(dirname(path), { recursive: true });
  if (!path.endsWith("node_modules")) return cpSync(saved, path, { recursive: true });
  rmSync(path, { recursive: true, force: true });
  symlinkSync(saved, path);
}

import { existsSync } from "node:fs";
import { join } from "node:path";
import * as core from "@actions/core";
import { context as workflow } from "@actions/github";
import { defaults } from "@actions/github/lib/utils";
import { UserError } from "../base/errors.ts";
import { packageRoot, version } from "../base/package.ts";
import { redact } from "../base/secrets.ts";
import { plural } from "../base/text.ts";
import { printable, terminalReporter } from "../cli/terminal.ts";
import { GitHub } from "../github/gateway.ts";
import { type Job, type Outcome, skipped } from "../jobs/github/job.ts";
import { runJobPatiently } from "../jobs/github/patience.ts";
import { blocks, inline } from "../markdown/render.ts";
import { openWriter } from "../model/open-writer.ts";
import { repositoryCache } from "../repo/cache.ts";
import { annotate } from "./annotate.ts";
import { modelsKey } from "./cache-keys.ts";
import { type Inputs, readInputs } from "./inputs.ts";

const repository = process.env.GITHUB_REPOSITORY ?? "";
const cacheFolder = repositoryCache(repository);
const reporter = terminalReporter();

/** Only a step of action.yml can restore a cache. A job may stop anywhere, so this one is simply run again after it. */
async function stopForModelStack(): Promise<void> {
  core.info("There is prose to write, so the model stack is set up next.");
  core.setOutput("needs-model", true);
  process.exit(0);
}

async function run(job: Job, { token, model, adapter }: Inputs): Promise<Outcome> {
  const { apiUrl, serverUrl } = workflow;
  // The toolkit's fetch goes through the runner's proxy.
  const github = new GitHub({ repository, token: () => token, apiUrl, serverUrl, fetch: defaults.request?.fetch });
  const installStack = process.argv.includes("--without-model-stack") ? stopForModelStack : undefined;
  const writer = openWriter({ model, adapter, installStack }, reporter);
  // The embedder is part of the stack, and with no model nothing is worth installing it for.
  const context = { github, reporter, writer, cacheFolder, installStack: writer.enabled ? installStack : undefined };
  try {
    return await runJobPatiently(job, { ...context, cloneFolder: join(packageRoot, "clone") });
  } finally {
    await writer.close();
    core.setOutput("models-key", modelsKey() ?? "");
  }
}

async function summarise(message: string, report?: string): Promise<void> {
  if (!process.env.GITHUB_STEP_SUMMARY) return;
  await core.summary.addRaw(blocks("## docvouch", inline(message), report), true).write();
}

async function show({ status, message, report, pullRequest, findings, skips }: Outcome): Promise<void> {
  for (const skip of skips) reporter.notice(skip.message);
  annotate(findings);
  core.info(printable(message));
  core.setOutput("status", status);
  core.setOutput("pull-request-number", pullRequest?.number ?? "");
  core.setOutput("pull-request-url", pullRequest?.url ?? "");
  core.setOutput("findings", findings.length);
  await summarise(message, report);
}

try {
  const inputs = readInputs();
  const { job, skip } = inputs.decision;
  const outcome = job ? await run(job, inputs) : skipped(skip);
  await show(outcome);
  if (job?.kind === "update" && job.requested && outcome.status === "skipped") core.warning(redact(outcome.message));
  // A pull request's cache serves no other run, and a comment's cannot be saved.
  core.setOutput("save-index", job?.kind === "update" && outcome.commit !== undefined && existsSync(cacheFolder));
  const { length } = outcome.findings;
  if (inputs.failOnFindings && length > 0) core.setFailed(`${plural(length, "finding")}, and fail-on-findings is set.`);
} catch (error) {
  const bug = `This is a bug in docvouch ${version}. Please report it with this text: ${(error as Error).stack}`;
  const message = redact(error instanceof UserError ? error.message : bug);
  core.setFailed(message);
  await summarise(message);
}

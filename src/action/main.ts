import { existsSync } from "node:fs";
import { join } from "node:path";
import * as core from "@actions/core";
import { UserError } from "../base/errors.ts";
import { packageRoot, version } from "../base/package.ts";
import { redact } from "../base/secrets.ts";
import { printable, terminalReporter } from "../base/terminal.ts";
import { plural } from "../base/text.ts";
import { gitHubAddresses } from "../github/environment.ts";
import { GitHub } from "../github/gateway.ts";
import { annotate } from "../jobs/github/annotate.ts";
import { type Job, type Outcome, skipped } from "../jobs/github/job.ts";
import { runJobPatiently } from "../jobs/github/patience.ts";
import { blocks, inline } from "../markdown/render.ts";
import { openWriter } from "../model/open-writer.ts";
import { repositoryCache } from "../repo/cache.ts";
import { installStack, stackFolder, stackKey } from "../repo/model-stack.ts";
import { modelsKey } from "./cache-keys.ts";
import { type Inputs, readInputs } from "./inputs.ts";

const repository = process.env.GITHUB_REPOSITORY ?? "";
const cacheFolder = repositoryCache(repository);
const reporter = terminalReporter();

/** Only a step of action.yml can restore a cache. A job may stop anywhere, so this one is simply run again after it. */
async function stopForModelStack(): Promise<void> {
  core.info("There is prose to write, so the model stack is set up next.");
  core.setOutput("needs-model", true);
  core.setOutput("stack-key", `docvouch-stack-${process.env.ImageOS ?? process.platform}-${stackKey()}`);
  process.exit(0);
}

async function run(job: Job, { token, model, adapter }: Inputs): Promise<Outcome> {
  const addresses = gitHubAddresses({ api: process.env.GITHUB_API_URL, server: process.env.GITHUB_SERVER_URL });
  const github = new GitHub({ repository, token: () => token, ...addresses });
  const install = process.argv.includes("--without-model-stack") ? stopForModelStack : () => installStack(reporter);
  const writer = openWriter({ model, adapter, installStack: install }, reporter);
  // The embedder is part of the stack, and with no model nothing is worth installing it for.
  const context = { github, reporter, writer, cacheFolder, installStack: writer.enabled ? install : undefined };
  try {
    return await runJobPatiently(job, { ...context, cloneFolder: join(packageRoot, "clone"), isDisposable: true });
  } finally {
    await writer.close();
    core.setOutput("has-stack", stackFolder() !== packageRoot);
    core.setOutput("models-key", modelsKey() ?? "");
  }
}

async function summarise(message: string, report?: string): Promise<void> {
  if (!process.env.GITHUB_STEP_SUMMARY) return;
  await core.summary.addRaw(blocks("## docvouch", inline(message), report), true).write();
}

async function show({ status, message, report, pullRequest, findings, skips }: Outcome): Promise<void> {
  for (const skip of skips) reporter.notice(skip.message);
  await annotate(findings);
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
  // With no index to restore, this is the first run, or the first for a long time.
  const audit = inputs.isManual || !existsSync(cacheFolder);
  const outcome = job ? await run(job.kind === "update" && audit ? { ...job, audit } : job, inputs) : skipped(skip);
  await show(outcome);
  if (job?.kind === "update" && job.requested && outcome.status === "skipped") core.warning(redact(outcome.message));
  core.setOutput("save-index", job?.kind === "update" && outcome.commit !== undefined && existsSync(cacheFolder));
  const { length } = outcome.findings;
  if (inputs.failOnFindings && length > 0) core.setFailed(`${plural(length, "finding")}, and fail-on-findings is set.`);
} catch (error) {
  const bug = `This is a bug in docvouch ${version}. Please report it with this text: ${(error as Error).stack}`;
  const message = redact(error instanceof UserError ? error.message : bug);
  core.setFailed(message);
  await summarise(message);
}

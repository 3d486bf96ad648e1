import type { Finding } from "../../base/plan.ts";
import { redact } from "../../base/secrets.ts";
import { oneLine } from "../../base/text.ts";
import type { GitHub } from "../../github/gateway.ts";
import { type Annotation, annotationsOf } from "../../jobs/github/annotations.ts";
import { type Job, jobKey } from "../../jobs/github/job.ts";
import { describeJob } from "../task.ts";

const CHECK_RUNS = "/repos/{owner}/{repo}/check-runs";
const ANNOTATIONS_PER_REQUEST = 50;
const MAX_ANNOTATIONS = 200;
const MAX_TITLE_LENGTH = 200;

export interface Check {
  job: Job;
  commit: string;
  /** Absent while the job waits for a runner. */
  conclusion?: "success" | "neutral" | "failure";
  /** Plain text. */
  title: string;
  /** Markdown. */
  summary: string;
  findings?: readonly Finding[];
  url?: string;
  /** Makes a new check run even where the last one says the same. */
  renew?: boolean;
}

interface CheckRun {
  id: number;
  status: string;
  conclusion: string | null;
  output: { title: string | null; summary: string | null; annotations_count: number };
}

/** Publishing the same check again adds only what is missing, so a retry duplicates no run and no annotation. */
export async function publishCheck(github: GitHub, appId: number, check: Check): Promise<void> {
  const { job, commit, conclusion, findings = [] } = check;
  // A review's name is the same on every pull request, so that a ruleset can require it.
  const name = `docvouch / ${job.kind === "review" || job.kind === "merge-group" ? "review" : describeJob(job)}`;
  const output = { title: shorten(oneLine(check.title), MAX_TITLE_LENGTH), summary: redact(check.summary) };
  const state = { ...(conclusion ? { conclusion } : { status: "queued" }), details_url: check.url };
  const annotations = annotationsOf(findings).slice(0, MAX_ANNOTATIONS).map(forCheckRun);
  const batchFrom = (start: number): object => ({
    ...output,
    annotations: annotations.slice(start, start + ANNOTATIONS_PER_REQUEST),
  });
  const update = (id: number, start: number): Promise<CheckRun> =>
    github.request(`PATCH ${CHECK_RUNS}/{check_run_id}`, { check_run_id: id, ...state, output: batchFrom(start) });

  let run = await latest(github, { ref: commit, check_name: name, app_id: appId });
  const saysTheSame = run?.output.title === output.title && run.output.summary === output.summary;
  if (run && run.status !== "completed") run = await update(run.id, 0);
  else if (!run || check.renew || !saysTheSame || run.conclusion !== conclusion) {
    const identity = { name, head_sha: commit, external_id: jobKey(job) };
    run = await github.request<CheckRun>(`POST ${CHECK_RUNS}`, { ...identity, ...state, output: batchFrom(0) });
  }
  for (let sent = run.output.annotations_count; sent < annotations.length; sent += ANNOTATIONS_PER_REQUEST) {
    await update(run.id, sent);
  }
}

async function latest(github: GitHub, filter: Record<string, unknown>): Promise<CheckRun | undefined> {
  const route = "GET /repos/{owner}/{repo}/commits/{ref}/check-runs";
  return (await github.request<{ check_runs: CheckRun[] }>(route, filter)).check_runs.sort((a, b) => b.id - a.id)[0];
}

function forCheckRun({ file, line, level, title, message }: Annotation): object {
  return { path: file, start_line: line, end_line: line, annotation_level: level, title, message };
}

function shorten(text: string, length: number): string {
  const characters = [...redact(text)];
  return characters.length > length ? `${characters.slice(0, length - 1).join("")}…` : characters.join("");
}

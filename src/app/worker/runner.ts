import { randomUUID } from "node:crypto";
import { UserError } from "../../base/errors.ts";
import { isRefusal } from "../../github/errors.ts";
import type { Job } from "../../jobs/github/job.ts";
import { plain } from "../../markdown/render.ts";
import { type Dispatch, isRunOf, type RunnerRequest } from "../store/dispatches.ts";
import type { RunResult } from "../store/runs.ts";
import type { Visit } from "./visit.ts";

const ACTIONS = "/repos/{owner}/{repo}/actions";
const NOT_PICKED_UP = ["queued", "requested", "pending"];

interface WorkflowRun {
  id: number;
  display_title?: string;
  status: string;
  conclusion: string | null;
}

/** Starts the repository's workflow, unless a run for the same job is still under way. */
export async function dispatchToRunner(request: RunnerRequest, visit: Visit): Promise<void> {
  const { store, repository } = visit;
  const earlier = await store.dispatches.find(repository, request.job);
  const dispatch: Dispatch = { ...request, correlation: earlier?.correlation ?? randomUUID() };
  if (earlier?.sentAt) Object.assign(dispatch, earlier, { outdated: earlier.commit !== request.commit });
  else {
    // Saved first: if the reply is lost, the next attempt looks for this run instead of starting a second.
    await store.dispatches.save(repository, dispatch);
    dispatch.runId = (earlier && (await findRun(dispatch, visit))?.id) ?? (await send(dispatch, visit));
    dispatch.sentAt = Date.now();
  }
  await store.dispatches.save(repository, dispatch);
  await lookAgain(dispatch.job, visit.settings.runnerSeconds, visit);
  await show(dispatch, `Started ${dispatch.workflow}, to run on the repository's own runner.`, visit);
}

/** The result, once the run has ended or has waited too long for a runner. */
export async function followRunner(job: Job, visit: Visit): Promise<RunResult | undefined> {
  const { store, repository, settings } = visit;
  const dispatch = await store.dispatches.find(repository, job);
  if (!dispatch?.sentAt) return undefined;
  const run = await findRun(dispatch, visit);
  const seconds = (Date.now() - dispatch.sentAt) / 1000;
  const waiting = !run || NOT_PICKED_UP.includes(run.status);
  if (waiting && seconds < settings.runnerSeconds) return lookAgain(job, settings.runnerSeconds - seconds, visit);
  if (!waiting && run.status !== "completed") return lookAgain(job, settings.runnerSeconds, visit);

  if (run && waiting) await cancel(run, visit);
  dispatch.runId = run?.id;
  const message = verdict(dispatch, run, settings.runnerSeconds);
  const succeeded = run?.conclusion === "success";
  await show(dispatch, message, visit, succeeded ? "success" : "failure");
  if (dispatch.outdated) await store.queue.add({ repository, work: { kind: "job", job } });
  await store.dispatches.remove(repository, job);
  const url = runUrl(dispatch, visit);
  return { outcome: succeeded ? "finished" : "failed", message, commit: dispatch.commit, url, seconds };
}

function verdict({ workflow }: Dispatch, run: WorkflowRun | undefined, seconds: number): string {
  if (!run) return `No run of ${workflow} was found. Its run-name must include the "correlation" input.`;
  if (run.conclusion === "success") return `${workflow} finished on the repository's own runner.`;
  if (run.status === "completed") return `${workflow} ended with "${run.conclusion}". Its log says why.`;
  return `No runner picked up ${workflow} within ${seconds} seconds, so the run was cancelled. Check that a runner with the workflow's labels is online, under Settings → Actions → Runners.`;
}

async function send({ workflow, inputs, correlation }: Dispatch, visit: Visit): Promise<number | undefined> {
  const body = { workflow_id: workflow, ref: visit.details.default_branch, inputs: { ...inputs, correlation } };
  const post = (more?: object): Promise<{ workflow_run_id?: number } | undefined> =>
    visit.github.request(`POST ${ACTIONS}/workflows/{workflow_id}/dispatches`, { ...body, ...more });
  try {
    // An older Enterprise Server refuses the flag.
    const retryPlain = (error: unknown): ReturnType<typeof post> =>
      isRefusal(error, 422) ? post() : Promise.reject(error);
    return (await post({ return_run_details: true }).catch(retryPlain))?.workflow_run_id;
  } catch (error) {
    if (!isRefusal(error, 404, 422)) throw error;
    throw new UserError(
      `GitHub would not start ${workflow} (${error.reason}).`,
      `It must be in .github/workflows on ${body.ref}, with the workflow_dispatch inputs branch, pull-request and correlation.`,
    );
  }
}

async function findRun(dispatch: Dispatch, { github }: Visit): Promise<WorkflowRun | undefined> {
  try {
    if (dispatch.runId) return await github.request(`GET ${ACTIONS}/runs/{run_id}`, { run_id: dispatch.runId });
    const filter = { workflow_id: dispatch.workflow, event: "workflow_dispatch", per_page: 100 };
    const route = `GET ${ACTIONS}/workflows/{workflow_id}/runs`;
    const listing = await github.request<{ workflow_runs: WorkflowRun[] }>(route, filter);
    return listing.workflow_runs.find((run) => isRunOf(dispatch, run));
  } catch (error) {
    if (isRefusal(error, 404)) return undefined;
    throw error;
  }
}

async function cancel({ id }: WorkflowRun, { github }: Visit): Promise<void> {
  await github.request(`POST ${ACTIONS}/runs/{run_id}/cancel`, { run_id: id }).catch((error: unknown) => {
    // It has ended meanwhile.
    if (!isRefusal(error, 409)) throw error;
  });
}

async function lookAgain(job: Job, seconds: number, { store, repository }: Visit): Promise<undefined> {
  await store.queue.add({ repository, work: { kind: "follow", job, timer: true } }, Math.ceil(seconds));
}

function show(dispatch: Dispatch, message: string, visit: Visit, conclusion?: "success" | "failure"): Promise<void> {
  const { job, commit } = dispatch;
  const url = runUrl(dispatch, visit);
  const summary = plain(message) + (url ? `\n\n[The workflow run](${url})` : "");
  return visit.publish({ job, commit, conclusion, title: message, summary, url });
}

function runUrl({ runId }: Dispatch, { github }: Visit): string | undefined {
  return runId ? `${github.url}/actions/runs/${runId}` : undefined;
}

import { version } from "../../base/package.ts";
import { plural } from "../../base/text.ts";
import type { QueuedTask } from "../store/backlog.ts";
import { ATTEMPTS } from "../store/queue.ts";
import type { KnownRepository } from "../store/repositories.ts";
import type { Run } from "../store/runs.ts";
import { describe, type Repository } from "../task.ts";
import { type Html, html, type Part, page } from "./html.ts";
import type { Reply } from "./http.ts";

const REFRESH_SECONDS = 15;

export interface Status {
  serverUrl: string;
  formKey: string;
  workers: number;
  queueLength: number;
  queue: QueuedTask[];
  runs: Run[];
  repositories: KnownRepository[];
}

export function signInPage(problem?: string): Reply {
  const form = html`<form method="post" action="status">
    <p><label>Status token <input type="password" name="token" autocomplete="current-password" required autofocus></label> <button>Sign in</button></p>
    ${problem && html`<p class="failed" role="alert">${problem}</p>`}
    <p class="muted">It is the value of <code>DOCVOUCH_STATUS_TOKEN</code> on the server.</p>
  </form>`;
  return page("docvouch", form, { status: 401 });
}

export function statusPage(status: Status): Reply {
  const { workers, repositories, queueLength, queue, runs } = status;
  const link = ({ name }: Repository): Html => html`<a href="${status.serverUrl}/${name}">${name}</a>`;
  const content = html`
    <p class="muted">Version ${version} · ${plural(repositories.length, "repository", "repositories")} ·
      ${plural(workers, "worker")} · ${plural(queueLength, "job")} in the queue</p>
    ${workers === 0 && html`<p class="failed" role="alert">No worker is running, so jobs wait. Start <code>docvouch worker</code>.</p>`}
    ${table({
      title: queue.length < queueLength ? `Queue (first ${queue.length})` : "Queue",
      empty: "Nothing is waiting.",
      columns: ["Repository", "Job", "State", "When"],
      rows: queue.map((job) => [link(job.task.repository), describe(job.task.work), queueState(job), time(job.at)]),
    })}
    ${table({
      title: "Recent runs",
      empty: "Nothing has run yet.",
      columns: ["Repository", "Job", "Outcome", "Link", "Finished", "Took", ""],
      rows: runs.map((run) => [link(run.repository), ...runCells(run, status.formKey)]),
    })}
    ${table({
      title: "Repositories",
      empty: "The App is not installed on any repository yet.",
      columns: ["Repository", "Installation", "State", "Branches last compared"],
      rows: repositories.map((one) => [link(one), one.installation, repositoryState(one), time(one.syncedAt)]),
    })}`;
  return page("docvouch", content, { refreshSeconds: REFRESH_SECONDS });
}

function table(content: { title: string; empty: string; columns: string[]; rows: Part[][] }): Html {
  const { title, empty, columns, rows } = content;
  const body = html`<table>
    <thead><tr>${columns.map((column) => html`<th scope="col">${column}</th>`)}</tr></thead>
    <tbody>${rows.map((cells) => html`<tr>${cells.map((cell) => html`<td>${cell}</td>`)}</tr>`)}</tbody>
  </table>`;
  return html`<section aria-label="${title}">
    <h2>${title}</h2>${rows.length > 0 ? body : html`<p class="muted">${empty}</p>`}
  </section>`;
}

function runCells({ id, work, outcome, message, url, finishedAt, seconds }: Run, formKey: string): Part[] {
  const number = url?.match(/\/pull\/(\d+)$/)?.[1];
  return [
    describe(work),
    html`${state(outcome)}<small>${message}</small>`,
    url?.startsWith("http") && html`<a href="${url}">${number ? `#${number}` : "Workflow run"}</a>`,
    time(finishedAt),
    html`<time>${duration(seconds)}</time>`,
    html`<form method="post" action="retry">
      <input type="hidden" name="key" value="${formKey}"><button name="run" value="${id}">Retry</button>
    </form>`,
  ];
}

function queueState(job: QueuedTask): Html {
  return html`${state(job.state)}${job.attempt > 1 && html`<small>Attempt ${job.attempt} of ${ATTEMPTS}. ${job.lastError}</small>`}`;
}

function repositoryState({ pausedUntil, syncedAt }: KnownRepository): Part {
  if (pausedUntil) return html`<span class="retrying">rate limited, resumes ${time(pausedUntil)}</span>`;
  return syncedAt ? "active" : "not yet onboarded";
}

function state(name: string): Html {
  return html`<span class="state ${name}">${name}</span>`;
}

function time(at: Date | null): Part {
  if (!at) return "never";
  const seconds = Math.round((at.getTime() - Date.now()) / 1000);
  const text = seconds === 0 ? "now" : seconds > 0 ? `in ${duration(seconds)}` : `${duration(-seconds)} ago`;
  return html`<time datetime="${at.toISOString()}" title="${at.toUTCString()}">${text}</time>`;
}

function duration(seconds: number): string {
  if (seconds < 90) return `${Number(seconds.toFixed(seconds < 10 ? 1 : 0))} s`;
  if (seconds < 90 * 60) return `${Math.round(seconds / 60)} min`;
  return seconds < 48 * 3600 ? `${Math.round(seconds / 3600)} h` : `${Math.round(seconds / 86400)} days`;
}

import type { IncomingMessage } from "node:http";
import type { AppContext } from "../context.ts";
import type { Settings } from "../settings.ts";
import type { Store } from "../store/store.ts";
import { again } from "../task.ts";
import { Access, sameSecret } from "./access.ts";
import { Refusal, type Reply, type Routes, readBody, redirect } from "./http.ts";
import type { Metrics } from "./metrics.ts";
import { signInPage, statusPage } from "./status-page.ts";

const MAX_FORM_BYTES = 4096;
const SHOWN_ROWS = 50;

/** The routes that are for the operator. */
export function operatorRoutes({ store, settings, stopping }: AppContext, metrics: Metrics): Routes {
  const access = settings.statusToken ? new Access(settings.statusToken) : undefined;
  return {
    "GET /": () => redirect("status"),
    "GET /healthz": () => ({ status: 200, body: "ok\n" }),
    "GET /readyz": async () => {
      if (stopping.aborted) throw new Refusal(503, "The server is stopping.");
      if (!(await store.answers())) throw new Refusal(503, "The database is not answering.");
      return { status: 200, body: "ok\n" };
    },
    "GET /metrics": async (request) => {
      if (access && !access.admits(request)) throw new Refusal(401, "Send DOCVOUCH_STATUS_TOKEN as a bearer token.");
      const { registry } = metrics;
      return { status: 200, body: await registry.metrics(), headers: { "content-type": registry.contentType } };
    },
    ...(access ? statusRoutes(store, access, settings) : { "GET /status": switchedOff }),
  };
}

function switchedOff(): Reply {
  return { status: 404, body: "The status page is off. Set DOCVOUCH_STATUS_TOKEN to turn it on.\n" };
}

function statusRoutes(store: Store, access: Access, { serverUrl }: Settings): Routes {
  return {
    "GET /status": async (request) => {
      if (!access.admits(request)) return signInPage();
      return statusPage({
        serverUrl,
        formKey: access.formKey,
        workers: await store.countWorkers(),
        queueLength: Object.values(await store.backlog.counts()).reduce((sum, jobs) => sum + jobs),
        queue: await store.backlog.list(SHOWN_ROWS),
        runs: await store.runs.recent(SHOWN_ROWS),
        repositories: await store.repositories.list(),
      });
    },
    "POST /status": async (request) => {
      const cookie = access.signIn((await readForm(request)).get("token")?.trim(), request);
      return cookie ? redirect("status", { "set-cookie": cookie }) : signInPage("That is not the token.");
    },
    "POST /retry": async (request) => {
      const form = await readForm(request);
      if (!access.admits(request) || !sameSecret(form.get("key"), access.formKey)) return signInPage();
      const run = await store.runs.find(form.get("run") ?? "");
      if (!run) throw new Refusal(404, "That run is no longer on record.");
      await store.queue.add(again(run));
      return redirect("status");
    },
  };
}

async function readForm(request: IncomingMessage): Promise<URLSearchParams> {
  return new URLSearchParams(await readBody(request, MAX_FORM_BYTES));
}

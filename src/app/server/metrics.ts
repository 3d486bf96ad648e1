import { Counter, collectDefaultMetrics, Gauge, Histogram, Registry } from "prom-client";
import type { Store } from "../store/store.ts";

export interface Metrics {
  registry: Registry;
  webhooks: Histogram<"result">;
}

/** Figures about work come from the database, so that they cover workers on other machines. */
export function createMetrics(store: Store): Metrics {
  const registry = new Registry();
  const registers = [registry];
  collectDefaultMetrics({ register: registry });
  const count = (name: string, help: string, read: () => Promise<number>): Gauge =>
    new Gauge({
      name,
      help,
      registers,
      async collect() {
        this.set(await read());
      },
    });
  const total = (name: string, help: string, field: "runs" | "seconds"): Counter =>
    new Counter({
      name,
      help,
      labelNames: ["outcome"],
      registers,
      async collect() {
        const totals = await store.runs.totals();
        this.reset();
        for (const row of totals) this.inc({ outcome: row.outcome }, row[field]);
      },
    });
  count(
    "docvouch_repositories",
    "Repositories that the App is installed on.",
    async () => (await store.repositories.list()).length,
  );
  count("docvouch_workers", "Workers that are running.", store.countWorkers);
  total("docvouch_runs_total", "Finished runs.", "runs");
  total("docvouch_run_seconds_total", "Time spent on finished runs.", "seconds");
  new Gauge({
    name: "docvouch_queue_jobs",
    help: "Jobs in the queue.",
    labelNames: ["state"],
    registers,
    async collect() {
      for (const [state, jobs] of Object.entries(await store.backlog.counts())) this.set({ state }, jobs);
    },
  });
  const webhooks = new Histogram({
    name: "docvouch_webhook_seconds",
    help: "Time taken to answer a webhook.",
    labelNames: ["result"],
    registers,
  });
  return { registry, webhooks };
}

import type { Command } from "commander";
import type { ServeOptions } from "../../app/start.ts";
import type { ModelSettings } from "../../model/open-writer.ts";
import { adapterOption, modelOption } from "../options.ts";

export function addServe(program: Command): void {
  program
    .command("serve")
    .description("Run the GitHub App, with its queue and a worker.")
    .option("--register <url>", "create the App on GitHub first, for a server at this public address")
    .option("--org <name>", "with --register: the organization that owns the App")
    .option("--no-worker", "leave the jobs to `docvouch worker` processes")
    .addOption(modelOption())
    .addOption(adapterOption())
    .action(async (options: ServeOptions) => (await import("../../app/start.ts")).serve(options));

  program
    .command("worker")
    .description("Run a further worker for the GitHub App, on the server's PostgreSQL.")
    .addOption(modelOption())
    .addOption(adapterOption())
    .action(async (options: ModelSettings) => (await import("../../app/start.ts")).work(options));

  // A worker starts this for itself.
  program
    .command("job-process", { hidden: true })
    .action(async () => (await import("../../app/worker/child.ts")).serveJobs());
}

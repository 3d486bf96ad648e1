// Writes one README in a process of its own, so that the process's CPU time and peak memory are that README's.

import { writeFileSync } from "node:fs";
import type { Usage } from "../../src/model/engine.ts";
import { silentReporter } from "../../test/support/reporter.ts";

export interface Task {
  mode: "baseline" | "facts" | "full";
  tree: string;
  name: string;
  model: string;
  /** An empty folder, so that no fact or vector is carried over from another run. */
  cacheFolder: string;
  resultFile: string;
}

export interface Written {
  readme: string;
  usage: Usage;
}

async function writeWithDocvouch({ mode, tree, model, cacheFolder }: Task): Promise<Written> {
  const { planUpdate } = await import("../../src/jobs/update.ts");
  const { openWriter } = await import("../../src/model/open-writer.ts");
  const { openWorkTree } = await import("../../src/repo/open.ts");
  const writer = openWriter({ model: mode === "full" ? model : "none" }, silentReporter);
  const context = { reporter: silentReporter, writer, cacheFolder };
  const plan = await planUpdate({ snapshot: await openWorkTree(tree) }, context).finally(() => writer.close());
  return { readme: plan.files.find(({ file }) => file === "README.md")?.after.toString() ?? "", usage: writer.usage };
}

const task: Task = JSON.parse(process.argv[2]);
const write = task.mode === "baseline" ? (await import("./baseline.ts")).writeBaseline : writeWithDocvouch;
const written = await write(task);
const { userCPUTime, systemCPUTime, maxRSS } = process.resourceUsage();
const cost = { wallSeconds: process.uptime(), cpuSeconds: (userCPUTime + systemCPUTime) / 1e6, peakMb: maxRSS / 1024 };
writeFileSync(task.resultFile, JSON.stringify({ ...written, ...cost }));

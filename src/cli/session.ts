import { existsSync } from "node:fs";
import type { JobContext } from "../jobs/context.ts";
import { localContext } from "../jobs/local-context.ts";
import { assertGgufFile } from "../model/local/gguf.ts";
import type { ModelSettings } from "../model/open-writer.ts";
import { modelSource } from "../model/settings.ts";
import { openWorkTree } from "../repo/open.ts";
import type { Snapshot } from "../repo/snapshot.ts";
import { terminalReporter } from "./terminal.ts";

/** Runs a job on the work tree that holds `folder`, and unloads the model however it ends. */
export async function withWorkTree<Result>(
  folder: string,
  settings: ModelSettings,
  job: (snapshot: Snapshot, context: JobContext) => Promise<Result>,
): Promise<Result> {
  const snapshot = await openWorkTree(folder);
  // A run may need no prose, and a mistyped path should not wait for one that does.
  const source = modelSource(settings);
  if (source.kind === "file" && !existsSync(source.model)) await assertGgufFile(source.model, "model");
  const context = localContext(snapshot.root, settings, terminalReporter());
  try {
    return await job(snapshot, context);
  } finally {
    await context.writer.close();
  }
}

import type { Command } from "commander";
import { print, terminalReporter } from "../terminal.ts";

interface InitOptions {
  action?: string;
  forApp?: boolean;
}

export function addInit(program: Command): void {
  program
    .command("init")
    .description("Write the GitHub workflow and a config file. Files that exist stay as they are.")
    .argument("[dir]", "a folder of the repository", ".")
    .option("--action <owner/repo@ref>", "where the workflow finds the docvouch Action")
    .option("--for-app", "write the workflow that the App starts on your own GPU runner")
    .action(init);
}

async function init(folder: string, options: InitOptions): Promise<void> {
  const [{ planInit }, { openWorkTree }, { writeChanges }] = await Promise.all([
    import("../../jobs/init.ts"),
    import("../../repo/open.ts"),
    import("../../repo/write.ts"),
  ]);
  const snapshot = await openWorkTree(folder);
  const { files, notices } = await planInit({ snapshot, ...options });
  await writeChanges(snapshot.root, files);
  for (const { file } of files) print(`Wrote ${file}.`);
  for (const notice of notices) terminalReporter().notice(notice);
}

#!/usr/bin/env node
import { Command, CommanderError } from "commander";
import { errorCode, messageOf, UserError } from "../base/errors.ts";
import { version } from "../base/package.ts";
import { addAsk } from "./commands/ask.ts";
import { addCheck } from "./commands/check.ts";
import { addDocstrings } from "./commands/docstrings.ts";
import { addDoctor } from "./commands/doctor.ts";
import { addEditorServers } from "./commands/editor-servers.ts";
import { addInit } from "./commands/init.ts";
import { addProofread } from "./commands/proofread.ts";
import { addServe } from "./commands/serve.ts";
import { addTrain } from "./commands/train.ts";
import { addUpdate } from "./commands/update.ts";
import { addExamples } from "./examples.ts";
import { COULD_NOT_RUN, printable } from "./terminal.ts";

const program = new Command("docvouch")
  .description("Write a repository's README and keep its docs true to the code, with a local model.")
  .version(version)
  .showHelpAfterError("Run docvouch --help for the commands and their flags.")
  .exitOverride();

// Each command imports its job only when it runs, which keeps start-up quick.
addUpdate(program);
addCheck(program);
addDocstrings(program);
addAsk(program);
addInit(program);
addDoctor(program);
addServe(program);
addTrain(program);
addProofread(program);
addEditorServers(program);
addExamples(program);

function explain(error: unknown): string {
  if (error instanceof UserError) return error.message;
  const detail = error instanceof Error ? error.stack : messageOf(error);
  return `${detail}\nThis is a bug in docvouch ${version} (Node ${process.version}). Please report it with this text.`;
}

// A reader such as `head` may close the pipe early.
for (const stream of [process.stdout, process.stderr]) {
  stream.on("error", (error) => {
    if (errorCode(error) !== "EPIPE") throw error;
  });
}

try {
  await program.parseAsync();
} catch (error) {
  if (!(error instanceof CommanderError)) process.stderr.write(`docvouch: ${printable(explain(error))}\n`);
  process.exitCode = error instanceof CommanderError && error.exitCode === 0 ? 0 : COULD_NOT_RUN;
}

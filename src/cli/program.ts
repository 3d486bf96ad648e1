import { Command, CommanderError } from "commander";
import { errorCode, messageOf, UserError } from "../base/errors.ts";
import { version } from "../base/package.ts";
import { addExamples } from "./examples.ts";
import { COULD_NOT_RUN, printable } from "./terminal.ts";

function explain(error: unknown): string {
  if (error instanceof UserError) return error.message;
  const detail = error instanceof Error ? error.stack : messageOf(error);
  return `${detail}\nThis is a bug in docvouch ${version} (Node ${process.version}). Please report it with this text.`;
}

/** Runs the command line with these commands, and sets the exit code. */
export async function runProgram(commands: readonly ((program: Command) => void)[]): Promise<void> {
  const program = new Command("docvouch")
    .description("Write a repository's README and keep its docs true to the code, with a local model.")
    .version(version)
    .showHelpAfterError("Run docvouch --help for the commands and their flags.")
    .exitOverride();
  for (const add of commands) add(program);
  addExamples(program);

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
}

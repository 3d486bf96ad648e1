import type { Command } from "commander";

const EXAMPLES: [command: string, does: string][] = [
  ["update --dry-run", "show what would be written"],
  ["update --model none", "write from facts alone, with no download"],
  ["check", "list the lines that the code has made false"],
  ["check --base main", "list only those that this branch made false"],
  ["check --audit", "list dead links, and names that do not exist"],
  ["proofread --base main", "check the spelling of what this branch adds"],
  ['ask "How is the cache cleared?"', "answer from the code and the docs"],
  ["init --action acme/docvouch@v0", "write the workflow for GitHub"],
  ["serve --register https://docs.example.com", "create the App, then run it"],
];

function helpOf(examples: typeof EXAMPLES): string {
  const width = Math.max(...examples.map(([command]) => command.length));
  return `\nExamples:\n${examples.map(([command, does]) => `  docvouch ${command.padEnd(width)}  # ${does}`).join("\n")}`;
}

export function addExamples(program: Command): void {
  program.addHelpText("after", helpOf(EXAMPLES));
  for (const command of program.commands) {
    const own = EXAMPLES.filter(([example]) => example.split(" ")[0] === command.name());
    if (own.length > 0) command.addHelpText("after", helpOf(own));
  }
}

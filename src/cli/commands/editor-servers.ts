import type { Command } from "commander";
import type { ModelSettings } from "../../model/open-writer.ts";
import { adapterOption, modelOption } from "../options.ts";
import { terminalReporter } from "../terminal.ts";

export function addEditorServers(program: Command): void {
  program
    .command("lsp")
    .description("Run the language server, which shows stale docs in an editor.")
    .option("--stdio", "speak over standard input and output, which is the only transport")
    .addOption(modelOption())
    .addOption(adapterOption())
    .action(async (settings: ModelSettings) => (await import("../../lsp/server.ts")).serveLsp(settings));

  program
    .command("mcp")
    .description("Run the MCP server, which gives a coding agent read-only tools over standard input.")
    .argument("[dir]", "the repository", ".")
    .addOption(modelOption())
    .addOption(adapterOption())
    .action(async (folder: string, settings: ModelSettings) =>
      (await import("../../mcp/server.ts")).serveMcp(folder, settings, terminalReporter()),
    );
}

import { type CallToolResult, McpServer } from "@modelcontextprotocol/server";
import { serveStdio } from "@modelcontextprotocol/server/stdio";
import { messageOf } from "../base/errors.ts";
import { version } from "../base/package.ts";
import type { Reporter } from "../base/reporter.ts";
import { redact } from "../base/secrets.ts";
import { serially } from "../base/serially.ts";
import { localContext } from "../jobs/local-context.ts";
import { openProject } from "../jobs/project.ts";
import type { ModelSettings } from "../model/open-writer.ts";
import { openWorkTree } from "../repo/open.ts";
import { TOOLS, type Tool } from "./tools.ts";

/** Serves one repository until the client closes standard input. Each call reads the work tree as it then is. */
export async function serveMcp(folder: string, settings: ModelSettings, reporter: Reporter): Promise<void> {
  const { root } = await openWorkTree(folder);
  const context = localContext(root, settings, reporter);
  const inTurn = serially();
  const call = async (tool: Tool, input: Record<string, unknown>): Promise<CallToolResult> => {
    try {
      const result = await tool.run(input, await openProject(await openWorkTree(root), context), context);
      const text = JSON.stringify(result, (_, value) => (typeof value === "string" ? redact(value) : value));
      return { content: [{ type: "text", text }], structuredContent: JSON.parse(text) };
    } catch (error) {
      return { content: [{ type: "text", text: redact(messageOf(error)) }], isError: true };
    }
  };
  serveStdio(() => {
    const server = new McpServer({ name: "docvouch", version });
    for (const [name, tool] of Object.entries(TOOLS)) {
      const annotations = { readOnlyHint: true, openWorldHint: false };
      const { description, input: inputSchema, output: outputSchema } = tool;
      server.registerTool(name, { description, inputSchema, outputSchema, annotations }, (input) =>
        inTurn(() => call(tool, input)),
      );
    }
    return server;
  });
  process.stdin.once("end", () => inTurn(() => context.writer.close()));
}

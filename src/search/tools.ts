import * as z from "zod";
import type { Searchable } from "./evidence.ts";
import type { Hit } from "./index.ts";
import { kindOf, SOURCE_KINDS } from "./source-kind.ts";

const RESULTS = 3;

export const toolCallSchema = z.discriminatedUnion("tool", [
  z.strictObject({
    tool: z.literal("search"),
    query: z.string().min(2).max(80),
    kind: z.enum(["any", ...SOURCE_KINDS]),
  }),
  z.strictObject({ tool: z.literal("read"), file: z.string().min(1).max(200), line: z.int().min(1) }),
  z.strictObject({ tool: z.literal("symbol"), name: z.string().min(1).max(80) }),
  z.strictObject({ tool: z.literal("done") }),
]);
export type ToolCall = z.output<typeof toolCallSchema>;

export const TOOL_MANUAL = `{"tool":"search","query":"other words for the topic","kind":"any"} searches the repository. The kind may also be: ${SOURCE_KINDS.join(", ")}.
{"tool":"read","file":"path/of/file","line":1} reads a file around a line.
{"tool":"symbol","name":"someName"} finds where a function, class or constant is defined.
{"tool":"done"} ends the search.`;

/** Tools see only the index, so none can reach an ignored file, a secret, or a path outside the repository. */
export async function callTool(project: Searchable, call: ToolCall): Promise<Hit[]> {
  const index = await project.index();
  switch (call.tool) {
    case "search":
      return index.search(call.query, { limit: RESULTS, only: (path) => ["any", kindOf(path)].includes(call.kind) });
    case "read":
      return [index.chunkAt(call) ?? []].flat();
    case "symbol": {
      const symbols = (await project.facts()).of("symbol");
      const named = symbols.filter(({ name, parent }) => [name, `${parent}.${name}`].includes(call.name));
      return named.slice(0, RESULTS).flatMap((symbol) => index.chunkAt(symbol) ?? []);
    }
    case "done":
      return [];
  }
}

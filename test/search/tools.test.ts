import { expect, it } from "vitest";
import { callTool, type ToolCall, toolCallSchema } from "../../src/search/tools.ts";
import { openFiles, SHOP } from "../support/shop.ts";

const project = await openFiles({ ...SHOP, "docs/tax.md": "The sales tax is fixed.", ".env": "KEY=value" });

it.each<[ToolCall, string[]]>([
  [{ tool: "search", query: "sales tax", kind: "any" }, ["docs/tax.md", "src/invoice.js"]],
  [{ tool: "search", query: "sales tax", kind: "code" }, ["src/invoice.js"]],
  [{ tool: "read", file: "docs/login.md", line: 999 }, ["docs/login.md"]],
  [{ tool: "read", file: ".env", line: 1 }, []],
  [{ tool: "read", file: "../outside.txt", line: 1 }, []],
  [{ tool: "symbol", name: "backoffDelay" }, ["src/retry.js"]],
  [{ tool: "symbol", name: "madeUp" }, []],
])("answers %j", async (call, files) => {
  expect((await callTool(project, call)).map(({ file }) => file).sort()).toEqual(files);
});

it.each([
  { tool: "write", file: "a" },
  { tool: "read", file: "a", line: 0 },
  { tool: "search", query: "x".repeat(81), kind: "any" },
  { tool: "search", query: "tax", kind: "web" },
])("refuses %j", (call) => {
  expect(toolCallSchema.safeParse(call).success).toBe(false);
});

import { symlinkSync } from "node:fs";
import { join } from "node:path";
import { Client } from "@modelcontextprotocol/client";
import { StdioClientTransport } from "@modelcontextprotocol/client/stdio";
import { afterAll, expect, it } from "vitest";
import { BIN } from "../support/cli.ts";
import { cli, TALLY } from "../support/github/project.ts";
import { createRepository, scratchFolder, writeFiles } from "../support/repository.ts";

const repository = createRepository({ ...TALLY, "docs/many.md": "Use `--depth` here.\n\n".repeat(400) });
const outside = writeFiles(scratchFolder(), { "notes.md": "The `--quiet` flag is private business.\n" });
symlinkSync(join(outside, "notes.md"), join(repository.root, "notes.md"));
const client = new Client({ name: "test", version: "1" });
await client.connect(
  new StdioClientTransport({
    command: process.execPath,
    args: [BIN, "mcp", repository.root],
    env: { ...process.env },
    stderr: "ignore",
  }),
);
afterAll(() => client.close());

const call = (name: string, input = {}) => client.callTool({ name, arguments: input });

it("lists typed, read-only tools", async () => {
  const { tools } = await client.listTools();
  expect(tools.map(({ name }) => name)).toEqual(["check_changes", "docs_for", "look_up", "ask"]);
  for (const tool of tools)
    expect(tool).toMatchObject({ annotations: { readOnlyHint: true }, outputSchema: { type: "object" } });
});

it("looks up a fact, the doc lines that it bears on, and a question", async () => {
  expect((await call("look_up", { name: "--quiet" })).structuredContent.facts).toMatchObject([
    { kind: "flag", file: "cli.js", help: "print nothing" },
  ]);
  expect((await call("docs_for", { symbol: "--quiet" })).structuredContent.lines).toMatchObject([
    { file: "README.md", line: 11 },
  ]);
  expect((await call("ask", { question: "How do I print nothing?" })).structuredContent.sources.length).toBeGreaterThan(
    0,
  );
});

it("bounds a reply, and says how much it left out", async () => {
  const { lines, omitted } = (await call("docs_for", { file: "cli.js" })).structuredContent;
  expect(lines).toHaveLength(50);
  expect(omitted).toBeGreaterThan(350);
});

it.each([
  ["docs_for", { file: join(outside, "notes.md") }, /not a file of this repository/],
  ["docs_for", { file: "../notes.md" }, /not a file of this repository/],
  ["docs_for", {}, /Give one of them/],
  ["look_up", { name: 3 }, /name/],
  ["check_changes", { base: "--nothing" }, /no commit/],
])("refuses %s %j", async (name, input, message) => {
  expect(await call(name, input)).toMatchObject({ isError: true, content: [{ text: expect.stringMatching(message) }] });
});

it("checks the changes that are not yet committed", async () => {
  expect((await call("check_changes")).structuredContent).toMatchObject({ findings: [], docsChecked: 2 });
  repository.write(cli({ out: "--output" }));
  expect((await call("check_changes")).structuredContent.findings).toMatchObject([
    { text: "--out", replacement: "--output" },
  ]);
});

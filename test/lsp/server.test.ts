import { execFile } from "node:child_process";
import { join } from "node:path";
import { promisify } from "node:util";
import { expect, it, onTestFinished } from "vitest";
import { scriptedServer } from "../model/support/scripted-server.ts";
import { findProgram } from "../support/app/programs.ts";
import { BIN } from "../support/cli.ts";
import { cli, README, TALLY } from "../support/github/project.ts";
import { startLanguageServer } from "../support/lsp.ts";
import { createRepository, scratchFolder, writeFiles } from "../support/repository.ts";

const neovim = findProgram("Neovim", ["nvim"]);

async function started(files = TALLY, env = {}) {
  const repository = createRepository(files);
  const server = await startLanguageServer(repository.root, env);
  onTestFinished(() => server.stop());
  return { repository, server };
}

it("follows unsaved edits in the code and in the docs, with evidence and a quick fix", async () => {
  const { server } = await started();
  await server.open("cli.js", cli({ out: "--output" })["cli.js"]);
  const [diagnostic] = await server.diagnostics("README.md");
  expect(diagnostic).toMatchObject({
    range: { start: { line: 6, character: 39 }, end: { line: 6, character: 44 } },
    relatedInformation: [{ location: { uri: server.uri("cli.js") } }],
  });
  const textDocument = { uri: server.uri("README.md") };
  const actions = await server.request("textDocument/codeAction", {
    textDocument,
    range: diagnostic.range,
    context: { diagnostics: [] },
  });
  expect(actions).toMatchObject([
    { kind: "quickfix", edit: { changes: { [textDocument.uri]: [{ range: diagnostic.range, newText: "--output" }] } } },
  ]);
  await server.open("README.md", README.replace("--out", "--output").replaceAll("\n", "\r\n"));
  expect(await server.diagnostics("README.md")).toEqual([]);
});

it("shows where the docs mention a name in the source", async () => {
  const { server } = await started();
  const at = { textDocument: { uri: server.uri("cli.js") }, position: { line: 4, character: 14 } };
  expect((await server.request("textDocument/hover", at)).contents.value).toContain("README.md:7");
  expect(
    await server.request("textDocument/references", { ...at, context: { includeDeclaration: false } }),
  ).toMatchObject([{ uri: server.uri("README.md"), range: { start: { line: 6 } } }]);
  expect(await server.request("textDocument/hover", { ...at, textDocument: { uri: "untitled:1" } })).toBeNull();
});

it("says that the docs were not checked when the settings are broken", async () => {
  const { server } = await started({ ...TALLY, ".github/docvouch.yml": "nonsense: 1\n" });
  await expect
    .poll(() => server.messages, { timeout: 30_000 })
    .toEqual([expect.stringMatching(/not checked.*nonsense/)]);
});

it("writes a docstring into the buffer, and not onto the disk", async () => {
  const source = 'export function countWords(text) {\n  return text.split(" ").filter(Boolean).length;\n}\n';
  const { url } = await scriptedServer({ drafts: ["splits the text and counts its words."], judge: () => true });
  const { server, repository } = await started(
    { "package.json": '{"name":"a","main":"a.js"}', "a.js": source },
    { DOCVOUCH_MODEL: url },
  );
  const range = { start: { line: 1, character: 0 }, end: { line: 1, character: 0 } };
  const [{ command }] = await server.request("textDocument/codeAction", {
    textDocument: { uri: server.uri("a.js") },
    range,
    context: { diagnostics: [] },
  });
  await server.request("workspace/executeCommand", command);
  expect(server.messages).toEqual([]);
  expect(server.edits[0].changes[server.uri("a.js")]).toMatchObject([
    { newText: expect.stringContaining("counts its words") },
  ]);
  expect(repository.read("a.js")).toBe(source);
});

it.skipIf(!neovim)("lets Neovim show a finding and apply its fix", async () => {
  const repository = createRepository(TALLY);
  repository.commit(cli({ quiet: "--silent" }));
  const script = `
    vim.cmd("edit README.md")
    local id = vim.lsp.start_client({ cmd = { "${process.execPath}", "${BIN}", "lsp", "--stdio" }, root_dir = vim.loop.cwd() })
    vim.lsp.buf_attach_client(0, id)
    vim.wait(60000, function() return #vim.diagnostic.get(0) > 0 end)
    local at = { line = vim.diagnostic.get(0)[1].lnum, character = 0 }
    local request = { textDocument = { uri = vim.uri_from_bufnr(0) }, range = { start = at, ["end"] = at }, context = { diagnostics = {} } }
    vim.lsp.util.apply_workspace_edit(vim.lsp.buf_request_sync(0, "textDocument/codeAction", request, 30000)[id].result[1].edit, "utf-16")
    if vim.wait(30000, function() return #vim.diagnostic.get(0) == 0 end) then vim.cmd("write") end`;
  const home = writeFiles(scratchFolder(), { "run.lua": script });
  const env = { ...process.env, XDG_CACHE_HOME: home, XDG_STATE_HOME: home };
  const run = promisify(execFile)(
    neovim,
    ["--headless", "--clean", "-n", "-c", `luafile ${join(home, "run.lua")}`, "-c", "qa!"],
    { cwd: repository.root, env },
  );
  run.child.stdin.end();
  await run;
  expect(repository.read("README.md")).toBe(README.replace("--quiet", "--silent"));
});

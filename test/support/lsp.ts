import { spawn } from "node:child_process";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { createProtocolConnection, StreamMessageReader, StreamMessageWriter } from "vscode-languageserver/node";
import { BIN } from "./cli.ts";

/** The built language server, with the protocol library's own client connection. */
export async function startLanguageServer(root: string, env = {}) {
  const child = spawn(process.execPath, [BIN, "lsp", "--stdio"], { env: { ...process.env, ...env } });
  const connection = createProtocolConnection(
    new StreamMessageReader(child.stdout),
    new StreamMessageWriter(child.stdin),
  );
  const uri = (path: string) => pathToFileURL(join(root, path)).href;
  const waiting = [];
  const [edits, messages] = [[], []];
  connection.onNotification("textDocument/publishDiagnostics", (published) => {
    for (const wait of waiting) wait(published);
  });
  connection.onNotification("window/showMessage", ({ message }) => messages.push(message));
  connection.onRequest("workspace/applyEdit", ({ edit }) => ({ applied: edits.push(edit) > 0 }));
  connection.listen();
  await connection.sendRequest("initialize", { processId: process.pid, rootUri: uri(""), capabilities: {} });
  await connection.sendNotification("initialized", {});
  let version = 0;
  return {
    ...{ uri, edits, messages },
    request: (method: string, parameters: object) => connection.sendRequest(method, parameters),
    open: (path: string, text: string) =>
      connection.sendNotification("textDocument/didOpen", {
        textDocument: { uri: uri(path), languageId: "", version: ++version, text },
      }),
    type: (path: string, text: string) =>
      connection.sendNotification("textDocument/didChange", {
        textDocument: { uri: uri(path), version: ++version },
        contentChanges: [{ text }],
      }),
    save: (path: string) => connection.sendNotification("textDocument/didSave", { textDocument: { uri: uri(path) } }),
    /** The next diagnostics of a file. */
    diagnostics: (path: string) =>
      new Promise((resolve) =>
        waiting.push((published) => published.uri === uri(path) && resolve(published.diagnostics)),
      ),
    async stop() {
      await connection.sendRequest("shutdown");
      await connection.sendNotification("exit");
      connection.dispose();
    },
  };
}

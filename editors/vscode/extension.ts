import { type ExtensionContext, workspace } from "vscode";
import { LanguageClient } from "vscode-languageclient/node";

export async function activate(context: ExtensionContext): Promise<void> {
  const command = workspace.getConfiguration("docvouch").get("command", "docvouch");
  // npm installs a .cmd file on Windows, which only a shell can start.
  const server = { command, args: ["lsp", "--stdio"], options: { shell: process.platform === "win32" } };
  const fileEvents = workspace.createFileSystemWatcher("**/*");
  const client = new LanguageClient("docvouch", server, {
    documentSelector: [{ scheme: "file" }],
    synchronize: { fileEvents },
  });
  context.subscriptions.push(fileEvents, client);
  await client.start();
}

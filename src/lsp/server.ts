import { fileURLToPath } from "node:url";
import {
  type CodeAction,
  CodeActionKind,
  type CodeActionParams,
  type Connection,
  createConnection,
  type InitializeResult,
  MessageType,
  ShowMessageNotification,
  TextDocumentSyncKind,
  TextDocuments,
} from "vscode-languageserver/node";
import { TextDocument } from "vscode-languageserver-textdocument";
import { messageOf } from "../base/errors.ts";
import { version } from "../base/package.ts";
import type { Reporter } from "../base/reporter.ts";
import { redact } from "../base/secrets.ts";
import { serially } from "../base/serially.ts";
import { localContext } from "../jobs/local-context.ts";
import type { ModelSettings } from "../model/open-writer.ts";
import { openWorkTree } from "../repo/open.ts";
import { type Problem, problemsIn } from "./diagnostics.ts";
import { docstringEdits, hoverAt, referencesAt, undocumentedAt } from "./source.ts";
import { Workspace } from "./workspace.ts";

const WRITE_DOCSTRING = "docvouch.writeDocstring";
const TYPING_PAUSE_MS = 400;

const CAPABILITIES: InitializeResult["capabilities"] = {
  textDocumentSync: { openClose: true, change: TextDocumentSyncKind.Incremental, save: true },
  codeActionProvider: true,
  hoverProvider: true,
  referencesProvider: true,
  executeCommandProvider: { commands: [WRITE_DOCSTRING] },
};

class Server {
  readonly #connection: Connection;
  readonly #documents: TextDocuments<TextDocument>;
  readonly #workspace: Workspace;
  readonly #inTurn = serially();
  readonly #said = new Set<string>();
  #problems = new Map<string, Problem[]>();
  #timer?: NodeJS.Timeout;
  /** Counts changes, so that a result from before the last one is dropped. */
  #revision = 0;

  constructor(connection: Connection, documents: TextDocuments<TextDocument>, workspace: Workspace) {
    this.#connection = connection;
    this.#documents = documents;
    this.#workspace = workspace;
  }

  listen(): void {
    const [connection, documents, workspace] = [this.#connection, this.#documents, this.#workspace];
    const inFile = <Result>(uri: string, answer: (path: string) => Promise<Result>): Promise<Result | null> | null => {
      const path = workspace.pathOf(uri);
      // The diagnostics have told of whatever keeps the project from opening.
      return path ? answer(path).catch(() => null) : null;
    };
    connection.onInitialized(() => this.#changed(0));
    documents.onDidChangeContent(() => this.#changed(TYPING_PAUSE_MS));
    documents.onDidSave(() => this.#changed(0));
    documents.onDidClose(() => this.#changed(TYPING_PAUSE_MS));
    connection.onDidChangeWatchedFiles(() => this.#changed(TYPING_PAUSE_MS));
    connection.onHover(({ textDocument, position }) =>
      inFile(textDocument.uri, (path) => hoverAt(workspace, path, position)),
    );
    connection.onReferences(({ textDocument, position }) =>
      inFile(textDocument.uri, (path) => referencesAt(workspace, path, position)),
    );
    connection.onCodeAction((request) => inFile(request.textDocument.uri, (path) => this.#actions(path, request)));
    connection.onExecuteCommand(({ arguments: [uri, line] = [] }) =>
      this.#writeDocstring(String(uri), Number(line)).catch((error) => this.#tell(messageOf(error))),
    );
    connection.onShutdown(() => workspace.context.writer.close());
  }

  #changed(pause: number): void {
    this.#revision++;
    this.#workspace.invalidate();
    clearTimeout(this.#timer);
    this.#timer = setTimeout(() => this.#refresh(), pause);
  }

  #refresh(): Promise<void> {
    clearTimeout(this.#timer);
    this.#timer = undefined;
    const revision = this.#revision;
    return this.#inTurn(async () => {
      if (revision !== this.#revision) return;
      const { problems, notices } = await problemsIn(this.#workspace).catch((error) => ({
        problems: new Map<string, Problem[]>(),
        notices: [`The docs were not checked. ${messageOf(error)}`],
      }));
      if (revision !== this.#revision) return;
      for (const file of new Set([...this.#problems.keys(), ...problems.keys()])) {
        const diagnostics = problems.get(file)?.map(({ diagnostic }) => diagnostic) ?? [];
        await this.#connection.sendDiagnostics({ uri: this.#workspace.uriOf(file), diagnostics });
      }
      this.#problems = problems;
      const news = notices.filter((notice) => !this.#said.has(notice));
      for (const notice of news) {
        this.#said.add(notice);
        this.#connection.console.warn(redact(notice));
      }
      if (news[0]) this.#tell(news.length > 1 ? `${news[0]} The log has ${news.length - 1} more.` : news[0]);
    });
  }

  #tell(message: string): void {
    void this.#connection.sendNotification(ShowMessageNotification.type, {
      type: MessageType.Warning,
      message: `docvouch: ${redact(message)}`,
    });
  }

  async #actions(path: string, { textDocument, range }: CodeActionParams): Promise<CodeAction[]> {
    // A fix is for the text as it is now, so a check that is due or under way comes first.
    if (this.#problems.has(path)) await (this.#timer ? this.#refresh() : this.#inTurn(async () => {}));
    const fixes = (this.#problems.get(path) ?? []).flatMap(({ diagnostic, fix }): CodeAction[] =>
      fix && diagnostic.range.start.line <= range.end.line && range.start.line <= diagnostic.range.end.line
        ? [
            {
              title: fix.title,
              kind: CodeActionKind.QuickFix,
              isPreferred: true,
              diagnostics: [diagnostic],
              edit: { changes: fix.edits },
            },
          ]
        : [],
    );
    const symbol = await undocumentedAt(this.#workspace, path, range.start.line + 1);
    if (!symbol) return fixes;
    const title = `Write a docstring for ${symbol.name}`;
    return [
      ...fixes,
      {
        title,
        kind: CodeActionKind.RefactorRewrite,
        command: { title, command: WRITE_DOCSTRING, arguments: [textDocument.uri, symbol.line] },
      },
    ];
  }

  async #writeDocstring(uri: string, line: number): Promise<void> {
    const before = this.#documents.get(uri)?.getText();
    const edits = await docstringEdits(this.#workspace, this.#workspace.pathOf(uri) ?? "", line);
    if (this.#documents.get(uri)?.getText() !== before)
      return this.#tell("The file changed while the docstring was written. Ask again.");
    await this.#connection.workspace.applyEdit({ changes: { [uri]: edits } });
  }
}

/** Serves the repository that holds the editor's first folder. */
export function serveLsp(settings: ModelSettings): void {
  const connection = createConnection(process.stdin, process.stdout);
  const documents = new TextDocuments(TextDocument);
  const reporter: Reporter = {
    step: (message) => connection.console.info(message),
    notice: (message) => connection.console.warn(message),
    progress() {},
  };
  connection.onInitialize(async ({ workspaceFolders, rootUri }) => {
    const folder = workspaceFolders?.[0]?.uri ?? rootUri;
    const { root } = await openWorkTree(folder ? fileURLToPath(folder) : ".");
    new Server(connection, documents, new Workspace(root, localContext(root, settings, reporter), documents)).listen();
    return { capabilities: CAPABILITIES, serverInfo: { name: "docvouch", version } };
  });
  documents.listen(connection);
  connection.listen();
}

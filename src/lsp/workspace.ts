import { existsSync, realpathSync } from "node:fs";
import { dirname, join, relative, sep } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import type { TextDocuments } from "vscode-languageserver";
import type { TextDocument } from "vscode-languageserver-textdocument";
import type { JobContext } from "../jobs/context.ts";
import { openProject, type Project } from "../jobs/project.ts";
import { decode, spliceBytes } from "../repo/encoding.ts";
import { openWorkTree } from "../repo/open.ts";
import { WorkTreeMemory } from "../repo/work-tree-memory.ts";

/** One repository as the editor holds it: its files, with what is not yet saved laid over them. */
export class Workspace {
  readonly root: string;
  readonly context: JobContext;
  readonly #documents: TextDocuments<TextDocument>;
  readonly #memory = new WorkTreeMemory();
  #project?: Promise<Project>;

  constructor(root: string, context: JobContext, documents: TextDocuments<TextDocument>) {
    this.root = root;
    this.context = context;
    this.#documents = documents;
  }

  /** Nothing for what is outside the repository. */
  pathOf(uri: string): string | undefined {
    if (!uri.startsWith("file:")) return undefined;
    const file = fileURLToPath(uri);
    const real = existsSync(file) ? realpathSync(file) : file;
    const path = relative(this.root, real).replaceAll(sep, "/");
    return path.startsWith("../") || dirname(real) === real ? undefined : path;
  }

  /** An open file keeps the editor's own spelling, which may go through a link. */
  uriOf(path: string): string {
    return this.#documents.keys().find((uri) => this.pathOf(uri) === path) ?? pathToFileURL(join(this.root, path)).href;
  }

  /** Something changed, so the next reading starts afresh. */
  invalidate(): void {
    this.#project = undefined;
  }

  project(): Promise<Project> {
    this.#project ??= this.#open();
    return this.#project;
  }

  async #open(): Promise<Project> {
    const saved = await openWorkTree(this.root, this.#memory);
    const unsaved = new Map<string, Buffer>();
    for (const document of this.#documents.all()) {
      const path = this.pathOf(document.uri);
      const bytes = path && (await saved.bytes(path));
      const [before, text] = [
        bytes && decode(bytes),
        document
          .getText()
          .replace(/^\ufeff/, "")
          .replace(/\r\n?/g, "\n"),
      ];
      if (!path || !bytes || before === undefined || before === text) continue;
      unsaved.set(
        path,
        bytes.includes("\r\n") ? spliceBytes(bytes, [{ start: 0, end: before.length, text }]) : Buffer.from(text),
      );
    }
    return openProject(saved.withContents(unsaved), this.context);
  }
}

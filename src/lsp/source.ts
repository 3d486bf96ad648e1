import type { Hover, Location, Position, TextEdit } from "vscode-languageserver";
import { UserError } from "../base/errors.ts";
import { Lines } from "../base/text.ts";
import { docLanguageOf } from "../docstrings/languages.ts";
import type { SymbolFact } from "../facts/types.ts";
import { planDocstrings } from "../jobs/docstrings.ts";
import { type DocLine, linesNaming, namedFacts, nameOf } from "../jobs/mentions.ts";
import { code } from "../markdown/render.ts";
import { isDoc } from "../repo/paths.ts";
import { textEdit } from "./diagnostics.ts";
import type { Workspace } from "./workspace.ts";

const MAX_HOVER_LINES = 10;

/** The doc lines that name what is under the cursor, if the project declares it. */
async function docLinesAt(workspace: Workspace, path: string, { line, character }: Position): Promise<DocLine[]> {
  if (isDoc(path)) return [];
  const project = await workspace.project();
  const text = new Lines((await project.snapshot.read(path)) ?? "").text(line + 1);
  const words = [/[\w$]+/g, /[\w$-]+/g, /[\w$/:{}-]+/g].flatMap((pattern) =>
    [...text.matchAll(pattern)].flatMap(({ 0: word, index }) =>
      index <= character && character < index + word.length ? word : [],
    ),
  );
  const name = namedFacts(await project.facts())
    .map(nameOf)
    .filter((each) => words.includes(each))
    .sort((a, b) => b.length - a.length)[0];
  return name ? ((await linesNaming(project, [name])).get(name) ?? []) : [];
}

export async function hoverAt(workspace: Workspace, path: string, position: Position): Promise<Hover | null> {
  const lines = await docLinesAt(workspace, path, position);
  if (!lines[0]) return null;
  const links = lines
    .slice(0, MAX_HOVER_LINES)
    .map(({ file, line }) => `- [${code(`${file}:${line}`)}](<${workspace.uriOf(file)}#L${line}>)`);
  const rest = lines.length > MAX_HOVER_LINES ? [`- and ${lines.length - MAX_HOVER_LINES} more`] : [];
  return {
    contents: {
      kind: "markdown",
      value: [`The docs mention ${code(lines[0].name)} here:\n`, ...links, ...rest].join("\n"),
    },
  };
}

export async function referencesAt(workspace: Workspace, path: string, position: Position): Promise<Location[]> {
  return (await docLinesAt(workspace, path, position)).map(({ file, line, column, name }) => ({
    uri: workspace.uriOf(file),
    range: { start: { line: line - 1, character: column }, end: { line: line - 1, character: column + name.length } },
  }));
}

/** The innermost public declaration around a line, if it lacks a docstring. */
export async function undocumentedAt(
  workspace: Workspace,
  path: string,
  line: number,
): Promise<SymbolFact | undefined> {
  if (!docLanguageOf(path) || !workspace.context.writer.enabled) return undefined;
  const symbols = (await (await workspace.project()).facts()).of("symbol");
  const symbol = symbols.findLast(
    (each) =>
      each.file === path &&
      each.line <= line &&
      line <= each.endLine &&
      ["function", "method", "class"].includes(each.type),
  );
  return symbol?.public && !symbol.doc ? symbol : undefined;
}

export async function docstringEdits(workspace: Workspace, path: string, line: number): Promise<TextEdit[]> {
  const symbol = await undocumentedAt(workspace, path, line);
  if (!symbol)
    throw new UserError("There is no public declaration without a docstring here.", "Move the cursor into one.");
  const project = await workspace.project();
  await workspace.context.writer.startJob(new AbortController().signal);
  const only = ({ file, name }: Pick<SymbolFact, "file" | "name">): boolean => file === path && name === symbol.name;
  const { edits, skips } = await planDocstrings({ project, paths: [path], only }, workspace.context);
  if (edits.length === 0)
    throw new UserError(
      skips[0]?.message ?? `No docstring was written for ${symbol.name}.`,
      "Write it by hand, or try a larger model.",
    );
  const lines = new Lines((await project.snapshot.read(path)) ?? "");
  return edits.map((edit) => textEdit(lines, edit));
}

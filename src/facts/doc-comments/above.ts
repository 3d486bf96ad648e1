import { isLegalNotice, preamble } from "../syntax/comments.ts";
import type { Syntax } from "../syntax/tree.ts";
import type { Comment, Frame, Place } from "./frame.ts";

/** A comment that a tool applies to the line after it. */
const FOR_NEXT_LINE =
  /^\/\/(line |extern |export |[a-z\d]+:[a-z\d])|^\/[/*]\s*([@#]\w|\$Flow|\+\w|nolint|noinspection|NOSONAR|CHECKSTYLE|(es|ts|ox)lint|(istanbul|c8|v8) ignore|[\w-]+-ignore\b)/;
const ABOUT_THE_FILE = /@(module|file\w*|packageDocumentation|typedef|import)\b/;

export function isDirective({ text }: Syntax): boolean {
  return FOR_NEXT_LINE.test(text);
}

/** The indentation of a node that is the first thing on its line. */
export function indentOf({ file: { text }, start }: Syntax): string | undefined {
  let from = start;
  while (text[from - 1] === " " || text[from - 1] === "\t") from--;
  return from === 0 || text[from - 1] === "\n" ? text.slice(from, start) : undefined;
}

/** Above the decorators and the directives, which must stay by their line, and below any other comment. */
export function placeAbove(declaration: Syntax): Place | undefined {
  const first = preamble(declaration).find((node) => !node.isComment || isDirective(node)) ?? declaration;
  const indent = indentOf(first);
  if (indent === undefined) return undefined;
  const start = first.start - indent.length;
  return { start, end: start, indent, before: indent, after: "\n" };
}

export function commentOver(nodes: readonly Syntax[]): Comment | undefined {
  const [first] = nodes;
  return first && { start: first.start, text: first.file.text.slice(first.start, nodes.at(-1)?.end) };
}

/** A declaration's `/**` comment, which tools also find across a blank line and after a decorator. */
export function blockDoc(declaration: Syntax): Comment | undefined {
  const above = preamble(declaration);
  const apart = (above[0] ?? declaration).previous;
  const opensFile = !apart?.previous && !/@(param|returns?)\b/.test(apart?.text ?? "");
  const nameStart = (declaration.field("name") ?? declaration.field("declaration") ?? declaration).start;
  const inside = [...declaration.all, ...(declaration.child("modifiers")?.all ?? [])];
  const doc = [opensFile ? undefined : apart, ...above, ...inside.filter(({ end }) => end <= nameStart)].findLast(
    (node) => node?.isComment && node.text.startsWith("/**"),
  );
  if (!doc || (doc === apart && (isLegalNotice(doc.text) || ABOUT_THE_FILE.test(doc.text)))) return undefined;
  return commentOver([doc]);
}

export function located(name: Syntax, declaration: Syntax): Pick<Frame, "name" | "line" | "source"> {
  const first = preamble(declaration).find((node) => !node.isComment || !isLegalNotice(node.text)) ?? declaration;
  const text = declaration.file.text.slice(first.start - (indentOf(first)?.length ?? 0), declaration.end);
  return { name: name.text, line: name.line, source: { line: first.line, text } };
}

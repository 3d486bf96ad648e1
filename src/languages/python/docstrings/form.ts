import type { Docstring, Listed, Style } from "../../../facts/doc-comments/frame.ts";

/** One of the ways in which Python's docstrings lay out what follows the summary. */
export interface PythonForm {
  /** Matches a docstring in this form. */
  sign: RegExp;
  parameters: Style["parameters"];
  /** The marks around code. */
  ticks: "`" | "``";
  listed(docstring: string): Listed[];
  sections(docstring: Docstring, width: number): string[][];
}

interface Line {
  text: string;
  offset: number;
  depth: number;
}

export function linesOf(docstring: string): Line[] {
  return [...docstring.matchAll(/^([ \t]*)(\S.*)/gm)].map(({ 1: indent = "", 2: text = "", index }) => ({
    text: text.trimEnd(),
    offset: index + indent.length,
    depth: indent.length,
  }));
}

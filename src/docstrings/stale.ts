import type { Finding } from "../base/plan.ts";
import { type Lines, listed } from "../base/text.ts";
import type { Frame } from "./frame.ts";
import type { DocLanguage } from "./languages.ts";

interface Source {
  file: string;
  lines: Lines;
  language: DocLanguage;
}

const RECEIVERS = ["self", "cls", "this"];

/** A leading underscore marks a parameter as unused, and docs seldom follow it. */
function bare(name: string): string {
  return name.replace(/^(_+|r#)/, "");
}

/** The parameters that a doc comment lists and its declaration lacks. Only its author knows the fix. */
export function staleParameters(frame: Frame, { file, lines, language }: Source): Finding[] {
  const { comment, accepts, parameters } = frame;
  if (!comment || !accepts) return [];
  const known = new Set([...RECEIVERS, ...accepts.map(bare)]);
  const actual = parameters.length > 0 ? ` It takes ${listed(parameters.map(({ name }) => `\`${name}\``))}.` : "";
  return language
    .listed(comment.text)
    .filter(({ name }) => !known.has(bare(name)))
    .map(({ name, offset }) => ({
      file,
      line: lines.lineAt(comment.start + offset),
      kind: "symbol",
      text: name,
      message: `\`${frame.name}\` has no parameter \`${name}\`.${actual}`,
      evidence: { file, line: frame.line },
    }));
}

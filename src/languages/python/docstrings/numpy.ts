import type { Listed } from "../../../facts/doc-comments/frame.ts";
import { capitalized, namesIn, prefixed, section, wrap } from "../../../facts/doc-comments/layout.ts";
import { linesOf, type PythonForm } from "./form.ts";

const UNDERLINE = /^-{3,}$/;
const ENTRY = /^(?<name>\*{0,2}[\p{L}_][\p{L}\d_]*(, ?\*{0,2}[\p{L}_][\p{L}\d_]*)*)( ?:( |$)|$)/dgu;
const INDENT = "    ";

function listed(docstring: string): Listed[] {
  const lines = linesOf(docstring);
  let listDepth: number | undefined;
  return lines.flatMap(({ text, offset, depth }, at) => {
    const next = lines[at + 1];
    if (UNDERLINE.test(next?.text ?? "")) {
      listDepth = /^(Other )?Parameters$/.test(text) ? next?.depth : undefined;
      return [];
    }
    const isEntry = depth === listDepth && text !== "None" && (text.includes(" : ") || (next?.depth ?? 0) > depth);
    return isEntry ? namesIn(text, ENTRY, offset) : [];
  });
}

export const numpy: PythonForm = {
  sign: /^[ \t]*(Parameters|Returns|Yields|Raises)[ \t]*\n[ \t]*-{3}/m,
  parameters: "any",
  ticks: "``",
  listed,
  sections({ parameters, result, failures }, width) {
    const entry = (head: string, text: string): string[] => [
      head,
      ...prefixed(INDENT, wrap(capitalized(text), width - INDENT.length)),
    ];
    const block = (heading: string, entries: string[][]): string[] =>
      section([heading, "-".repeat(heading.length)], entries.flat());
    return [
      block(
        "Parameters",
        parameters.map(({ stars = "", name, type, text }) => entry(`${stars}${name}${type ? ` : ${type}` : ""}`, text)),
      ),
      // The form needs a type here, and `object` is true of any value.
      block(
        result?.verb === "yields" ? "Yields" : "Returns",
        result ? [entry(result.type ?? "object", result.text)] : [],
      ),
      block(
        "Raises",
        failures.map(({ type, text }) => entry(type, `If ${text}`)),
      ),
    ];
  },
};

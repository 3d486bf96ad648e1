import type { Listed } from "../../../facts/doc-comments/frame.ts";
import { capitalized, namesIn, prefixed, section, wrap } from "../../../facts/doc-comments/layout.ts";
import { linesOf, type PythonForm } from "./form.ts";

const HEADING = /^(Args|Arguments|Parameters|Keyword Arg(ument)?s):$/;
/** A capitalised word such as `Note:` is a heading that was indented too far. */
const ENTRY = /^(?![A-Z][a-z]+:)\*{0,2}(?<name>[\p{L}_][\p{L}\d_]*) ?(\(.*\))?:(\s|$)/dgu;
const INDENT = "    ";

function listed(docstring: string): Listed[] {
  const names: Listed[] = [];
  let list: { heading: number; entries?: number } | undefined;
  for (const { text, offset, depth } of linesOf(docstring)) {
    if (HEADING.test(text)) list = { heading: depth };
    else if (!list || depth <= list.heading) list = undefined;
    else {
      list.entries ??= depth;
      if (depth === list.entries) names.push(...namesIn(text, ENTRY, offset));
    }
  }
  return names;
}

export const google: PythonForm = {
  sign: /^[ \t]*(Args|Arguments|Returns|Yields|Raises):[ \t]*$/m,
  parameters: "all",
  ticks: "`",
  listed,
  sections({ parameters, result, failures }, width) {
    const block = (heading: string, entries: string[], hanging = INDENT): string[] => {
      const lines = entries.flatMap((entry) => wrap(entry, width - INDENT.length, hanging));
      return section([`${heading}:`], prefixed(INDENT, lines));
    };
    return [
      block(
        "Args",
        parameters.map(({ stars = "", name, text }) => `${stars}${name}: ${capitalized(text)}`),
      ),
      block(result?.verb === "yields" ? "Yields" : "Returns", result ? [capitalized(result.text)] : [], ""),
      block(
        "Raises",
        failures.map(({ type, text }) => `${type}: If ${text}`),
      ),
    ];
  },
};

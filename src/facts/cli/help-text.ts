import { dedent } from "../syntax/comments.ts";
import { isString } from "../syntax/literals.ts";
import type { Syntax } from "../syntax/tree.ts";
import { valueAt } from "../syntax/values.ts";
import type { Value } from "../value.ts";

export interface HelpText {
  usage?: string;
  examples: string[];
  flags: Map<string, { value?: string; help?: string }>;
}

const indentOf = (line: string): number => line.search(/\S/);

/** Reads hand-written help: a usage line, rows of flags with their descriptions, and examples after a `$`. */
function parseHelpText(text: string): HelpText {
  const result: HelpText = { examples: [], flags: new Map() };
  let section = "";
  let row: { indent: number; entry: { value?: string; help?: string } } | undefined;
  for (const line of dedent(`\n${text}`).split("\n")) {
    const content = line.trim();
    const [, heading, inline] = /^(usage|examples?)\b:? *(.*)/i.exec(content) ?? [];
    section = heading?.toLowerCase() ?? section;
    if (/^--?\w/.test(content)) {
      const [spelling = "", ...description] = content
        .split(/ {2,}(?!-{1,2}\w+( |$))|\t+|(?<=^-\w+) (?=[A-Z][a-z]+ )/)
        .filter((part) => part?.trim());
      const value = /[<[]([\w-]+)/.exec(spelling)?.[1];
      row = { indent: indentOf(line), entry: { value, help: description.join(" ") || undefined } };
      for (const [name] of spelling.matchAll(/(?<![\w-])--?\w[\w-]*/g)) result.flags.set(name, row.entry);
    } else if (row && indentOf(line) > row.indent) {
      row.entry.help = `${row.entry.help ?? ""} ${content}`;
    } else {
      row = undefined;
      const command = (inline ?? content).replace(/^\$ /, "");
      if (section === "usage" && command && !result.usage) result.usage = /^\S+ [<[]/.test(command) ? command : " ";
      else if (section.startsWith("example") && content.startsWith("$ ")) result.examples.push(command);
    }
  }
  return result;
}

/** The longest string in the file that lists flags, with any computed parts blanked. */
export function helpTextIn(root: Syntax): HelpText {
  const strings = root.find(/^[ \t]+--?\w/gm).map((node) => (isString(node) ? node : node.parent));
  const [longest] = [...new Set(strings)]
    .flatMap((node) => (node && isString(node) ? [node] : []))
    .sort((a, b) => b.end - b.start - (a.end - a.start));
  const value = valueAt(longest) ?? "";
  const parts: Value[] = typeof value === "object" && "parts" in value ? value.parts : [value];
  return parseHelpText(parts.map((part) => (typeof part === "string" ? part : "\0")).join(""));
}

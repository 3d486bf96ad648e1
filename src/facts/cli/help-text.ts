import { dedent } from "../syntax/comments.ts";

export interface HelpText {
  usage?: string;
  examples: string[];
  flags: Map<string, { value?: string; help?: string }>;
}

const indentOf = (line: string): number => line.search(/\S/);

/** Reads hand-written help: a usage line, rows of flags with their descriptions, and examples after a `$`. */
export function parseHelpText(text: string): HelpText {
  const result: HelpText = { examples: [], flags: new Map() };
  let section = "";
  let row: { indent: number; entry: { value?: string; help?: string } } | undefined;
  for (const line of dedent(`\n${text}`).split("\n")) {
    const content = line.trim();
    const [, heading, inline] = /^(usage|examples?)\b:? *(.*)/i.exec(content) ?? [];
    section = heading?.toLowerCase() ?? section;
    if (/^--?\w/.test(content)) {
      const [spelling = "", ...description] = content
        .split(/ {2,}(?!-{1,2}\w+( |$))|\t+/)
        .filter((part) => part?.trim());
      const value = /[<[]([\w-]+)/.exec(spelling)?.[1];
      row = { indent: indentOf(line), entry: { value, help: description.join(" ") || undefined } };
      for (const [name] of spelling.matchAll(/--[\w-]+/g)) result.flags.set(name, row.entry);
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

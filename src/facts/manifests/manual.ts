import { uniqueBy } from "../../base/collections.ts";
import { redact } from "../../base/secrets.ts";
import { oneLine } from "../../base/text.ts";
import { rowsOf } from "../cli/help-layout.ts";
import { manualOf } from "../cli/manuals.ts";
import { type Paragraph, paragraphsOf } from "../cli/roff.ts";
import { parseUsage, withoutProse } from "../cli/usage.ts";
import type { EnvFact, Fact, FlagFact } from "../types.ts";
import type { Manifest } from "./manifest.ts";

const MAX_HELP_LENGTH = 100;
const MAX_FORMS = 10;

/** The first sentence, and those after it while they stay short and point to no other part of the page. */
function opening(paragraph: string): string | undefined {
  const [first = "", ...rest] = oneLine(paragraph.slice(0, 2000)).split(/(?<=\.)(?<!\b(?:e\.g|i\.e)\.) (?=[A-Z])/);
  let text = first;
  for (const sentence of rest) {
    if (text.length + sentence.length > MAX_HELP_LENGTH || /\b(see|above|below)\b|:$/i.test(sentence)) break;
    text += ` ${sentence}`;
  }
  return redact(text) || undefined;
}

function flagOf({ tag, lines }: Paragraph): Pick<FlagFact, "name" | "aliases" | "value" | "help">[] {
  const [row] = rowsOf([tag?.trim() ?? ""]).values();
  // What is left of a term after its flags was not understood.
  if (!row || row.help) return [];
  const name = row.names.find((each) => each.startsWith("--")) ?? row.names[0] ?? "";
  return [
    { name, aliases: row.names.filter((each) => each !== name), value: row.value, help: opening(lines.join(" ")) },
  ];
}

function variableOf({ section, tag = "", lines }: Paragraph): Pick<EnvFact, "name" | "description">[] {
  const name = /^ENVIRONMENT/.test(section) ? /^<?([A-Z][A-Z\d_]+)>?$/.exec(tag.trim())?.[1] : undefined;
  return name ? [{ name, description: opening(lines.join(" ")) }] : [];
}

/** The command line that a program's manual page describes. */
export function readManual(manifest: Manifest, program: string): Fact[] {
  const paragraphs = paragraphsOf(manifest.text, program);
  const linesIn = (section: RegExp): string[] =>
    paragraphs
      .filter((paragraph) => section.test(paragraph.section))
      .flatMap(({ tag, lines }) => [tag ?? [], lines].flat())
      .map((line) => redact(oneLine(line)));
  const forms = linesIn(/^SYNOPSIS$/)
    .filter((line) => `${line} `.startsWith(`${program} `))
    .map((line) => withoutProse(line.slice(program.length).trim()))
    .slice(0, MAX_FORMS);
  // A page that describes subcommands mixes their options with the program's.
  const hasSubcommands = forms.some((form) => /^[a-z]+ [-[<]|\b(sub)?command\b/i.test(form) && forms.length > 1);
  const options = paragraphs.filter(
    ({ section }) => !hasSubcommands && /OPTION|^(DESCRIPTION|FLAGS|USAGE)$/.test(section),
  );
  const at = manifest.atLine(1);
  return [
    {
      kind: "command",
      ...at,
      program,
      path: [],
      aliases: [],
      help: / [-—]+ (.+)/.exec(linesIn(/^NAME$/).join(" "))?.[1],
      arguments: parseUsage(`${program} ${forms[0] ?? ""}`).arguments,
      forms: forms.length > 0 ? forms : undefined,
      examples: linesIn(/^EXAMPLES?$/)
        .map((line) => line.replace(/^[$%] /, ""))
        .filter((line) => line.includes(program)),
    },
    ...uniqueBy(options.flatMap(flagOf), ({ name }) => name).map(
      (flag): Fact => ({ kind: "flag", ...at, program, command: [], ...flag }),
    ),
  ];
}

/** The variables that a manual page describes, whatever language its program is in. */
export function read(manifest: Manifest): EnvFact[] {
  return paragraphsOf(manifest.text, manualOf(manifest.path) ?? "")
    .flatMap(variableOf)
    .map((variable) => ({ kind: "env", ...manifest.atLine(1), ...variable }));
}

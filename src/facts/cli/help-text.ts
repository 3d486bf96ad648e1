import { groupBy } from "../../base/collections.ts";
import { dedent } from "../syntax/comments.ts";
import { operatorOf } from "../syntax/expressions.ts";
import { isString } from "../syntax/literals.ts";
import { isFunction } from "../syntax/scope.ts";
import type { Syntax } from "../syntax/tree.ts";
import { valueAt } from "../syntax/values.ts";
import type { Value } from "../value.ts";

export interface HelpRow {
  /** Its spellings, with their dashes. */
  names: string[];
  value?: string;
  help?: Value;
}

export interface HelpText {
  at?: Syntax;
  /** What the program says of itself, above its usage. */
  about?: string;
  /** The word that its usage calls it by. Absent where that is filled in when it runs. */
  program?: string;
  /** Each form of its usage, without that word. */
  forms: string[];
  /** Its one form, where that has only placeholders after the name. */
  usage?: string;
  examples: string[];
  /** Its sections on other things than usage, flags and examples, as they are printed. */
  notes?: string;
  flags: Map<string, HelpRow>;
}

/** Stands for a part of the text that is computed. */
const HOLE = "\0";
const MAX_FORMS = 40;
const MAX_NOTES_LENGTH = 3000;
/** A flag's spellings with their placeholders, and then its description. */
const ROW =
  /^((?:--?\w[\w-]*(?![\w-])(?:(?:[= ]| +(?=[<[]))(?:<[^<>]*>|\[[^[\]]*\]|[A-Z][A-Z_\d]*\b|(?<==)\w+)(?:\.{3})?|\[=[^[\]]*\]| [a-z]+(?= {2}|\t|,|$))?(?:(?:, *| *\| *| +)(?=--?\w))?)+):?(?:\s+(.*))?$/;
const HEREDOC = /^(heredoc|nowdoc)_body$/;

const indentOf = (line: string): number => line.search(/\S/);
const isText = (node: Syntax): boolean => isString(node) || HEREDOC.test(node.type);

function rowsOf(lines: readonly string[]): Map<string, HelpRow> {
  const flags = new Map<string, HelpRow>();
  for (const [at, line] of lines.entries()) {
    const [, spelling, first = ""] = ROW.exec(line.trim().slice(0, 500)) ?? [];
    if (!spelling) continue;
    const following = lines.slice(at + 1, at + 12);
    const end = following.findIndex((next) => indentOf(next) <= indentOf(line) || ROW.test(next.trim().slice(0, 500)));
    const text = [first, ...following.slice(0, end < 0 ? undefined : end)].join(" ").trim();
    const parts = text.split(HOLE).flatMap((part) => [null, part]);
    const names = spelling.match(/(?<![\w<[-])--?\w[\w-]*/g) ?? [];
    const row: HelpRow = {
      names,
      value: /[<[= ]=?(\w[\w-]*)/.exec(spelling.replace(/(^|[ ,|])--?\w[\w-]*/g, ""))?.[1],
      help: text.includes(HOLE) ? { operator: "join", parts: parts.slice(1) } : text || undefined,
    };
    for (const name of names) if (!flags.has(name)) flags.set(name, row);
  }
  return flags;
}

/** The lines under a heading, or beside it, up to the next heading. */
function sectionOf(lines: readonly string[], heading: RegExp): string[] {
  const start = lines.findIndex((line) => heading.test(line));
  if (start < 0) return [];
  const below = lines.slice(start + 1);
  const end = below.findIndex((line) => line.trim() && indentOf(line) <= indentOf(lines[start] ?? ""));
  return [lines[start]?.replace(heading, "") ?? "", ...below.slice(0, end < 0 ? undefined : end)]
    .map((line) => line.trim().replace(/^(\$|or:) +/, ""))
    .filter(Boolean);
}

function notesIn(lines: readonly string[]): string | undefined {
  const sections = lines
    .join("\n")
    .split(/\n(?=\S)/)
    .map((section) => section.trimEnd());
  const kept = sections.filter(
    (section) =>
      /^(?!usage|examples?|description)[A-Z][\w ]{2,30}:\n[ \t]+\S.*\n/i.test(section) &&
      !/^\s+--?\w/m.test(section) &&
      !section.includes(HOLE),
  );
  const notes = kept.join("\n\n");
  return notes && notes.length <= MAX_NOTES_LENGTH ? notes : undefined;
}

function parseHelpText(text: string): HelpText {
  const lines = dedent(`\n${text}`).split("\n");
  const usageHeading = /^\s*usage(:|\s*$)/i;
  const usages = sectionOf(lines, usageHeading);
  const [name = ""] = usages[0]?.split(" ") ?? [];
  const forms = usages
    .filter((line) => `${line} `.startsWith(`${name} `))
    .map(
      (line) =>
        line
          .slice(name.length)
          .trim()
          .split(/\s{2,}/)[0] ?? "",
    )
    .filter((form) => !form.includes(HOLE))
    .slice(0, MAX_FORMS);
  const above = lines.slice(
    0,
    Math.max(
      0,
      lines.findIndex((line) => usageHeading.test(line)),
    ),
  );
  const about =
    above
      .join("\n")
      .trim()
      .split(/\n\s*\n/)
      .at(-1) ?? "";
  const program = /^[\w.-]+$/.test(name) ? name : undefined;
  return {
    about: /^\s*[\p{L}][^\n]*( \p{L}+){3}/u.test(about) && !about.includes(HOLE) ? about.trim() : undefined,
    program,
    forms,
    usage: forms.length === 1 && /^[<[A-Z]/.test(forms[0] ?? "") ? `${program ?? ""} ${forms[0]}`.trim() : undefined,
    examples: sectionOf(lines, /^\s*examples?(:|\s*$)/i).filter(
      (line) => program && `${line} `.startsWith(`${program} `) && !line.includes(HOLE),
    ),
    notes: notesIn(lines),
    flags: rowsOf(lines),
  };
}

/** A string with those that it is joined to. */
function wholeString(node: Syntax): Syntax {
  const { parent } = node;
  return parent && (parent.type === "concatenated_string" || operatorOf(parent) === "+") ? wholeString(parent) : node;
}

function textOf(node: Syntax): string {
  const flat = (value: Value | undefined): string =>
    typeof value === "string" ? value : value && "parts" in value ? value.parts.map(flat).join("") : HOLE;
  const text = HEREDOC.test(node.type) ? node.text.replaceAll("\\`", "`") : flat(valueAt(node));
  // Only in the format of a call is a percent sign filled in.
  const isFormat = /^argument/.test(node.parent?.type ?? "") && !!node.next;
  return (isFormat ? text.replace(/%[sdvq]\b/g, HOLE) : text)
    .replace(/[$#]\{[^{}\n]*\}|\$\([^()\n]*\)|\$\w+|\{\w*\}|(?<=^\s*[Uu]sage: )%s/g, HOLE)
    .replace(/\n$/, "");
}

function stringsAt(scope: Syntax, pattern: RegExp): Syntax[] {
  const strings = scope.find(pattern).flatMap((node) => [node, node.parent].find((each) => each && isText(each)) ?? []);
  return [...new Set(strings.map(wholeString))];
}

/** The help that a file spells out: one string, or all those of a function that prints it line by line. */
export function helpTextIn(root: Syntax): HelpText {
  const strings = stringsAt(root, /(?<=^|["'`]|\\[nt])[ \t]+--?\w|\b[Uu]sage:|\bUSAGE:/gm);
  const holders = groupBy(strings, (node) =>
    textOf(node).trim().split("\n").length > 2 ? node : (node.closest(isFunction) ?? node.parent ?? node),
  );
  const texts = [...holders].map(([holder, [at]]): HelpText => {
    const pieces = holder === at ? [at] : stringsAt(holder, /["'`]/g);
    return { ...parseHelpText(pieces.map(textOf).join("\n")), at };
  });
  const size = ({ flags, forms }: HelpText): number => flags.size + forms.length;
  return texts.sort((a, b) => size(b) - size(a))[0] ?? parseHelpText("");
}

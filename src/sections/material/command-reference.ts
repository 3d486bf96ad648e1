import { isSecretName } from "../../base/secrets.ts";
import { listed } from "../../base/text.ts";
import type { CommandWithFlags } from "../../brief/commands.ts";
import type { Argument, FlagFact } from "../../facts/types.ts";
import { blocks, code, fence, inline, table } from "../../markdown/render.ts";
import { asSentence, summary } from "./wording.ts";

function placeholder({ name, required, variadic }: Argument): string {
  return `${required ? `<${name}>` : `[${name}]`}${variadic ? "..." : ""}`;
}

function withArguments(command: CommandWithFlags): string {
  return [command.name, ...command.arguments.map(placeholder)].join(" ");
}

export function synopsis(command: CommandWithFlags, hasSubcommands: boolean): string {
  if (command.forms) return fence("text", command.forms.map((form) => `${command.name} ${form}`.trim()).join("\n"));
  const required = command.flags.filter((flag) => flag.required).map(withValues);
  const options = [...required, ...(command.flags.length > required.length ? ["[options]"] : [])];
  const rest = command.arguments.length === 0 && hasSubcommands ? ["<command>"] : command.arguments.map(placeholder);
  return fence("text", [command.name, ...options, ...rest].join(" "));
}

/** A default as a table shows it. A secret's is left out, even where the code holds one. */
export function defaultCell(name: string, value: string | undefined): string {
  return value?.trim() && !(isSecretName(name) && !value.startsWith("${{")) ? code(value) : "";
}

function withValues({ name, value, takes }: FlagFact): string {
  if (!value) return name;
  const one = placeholder({ name: value, required: takes !== "optional", variadic: takes === "many" });
  // A placeholder of several words already stands for all the values.
  return name + ` ${one}`.repeat(typeof takes === "number" && !value.includes(" ") ? takes : 1);
}

function flagRow(flag: FlagFact): string[] {
  const short = flag.aliases.filter((alias) => alias.length < flag.name.length && /^-[^-]$/.test(alias));
  // Parsers also accept a name in camel case, with another number of dashes, or negated.
  const bare = (name: string): string => name.replace(/^--no-?|-/g, "").toLowerCase();
  const long = flag.aliases.filter((alias) => !short.includes(alias) && bare(alias) !== bare(flag.name));
  const spellings = [...short, withValues(flag), ...long];
  const help = inline((flag.help ?? "").split(/\n\s*\n/)[0] ?? "");
  const untold = flag.choices?.some((choice) => !flag.help?.includes(choice)) ? flag.choices : [];
  const notes = [untold.length > 0 && `One of ${listed(untold.map(code), "or")}.`, flag.required && "Required."].filter(
    Boolean,
  );
  const isOff = !flag.choices && /^false$/i.test(flag.default ?? "");
  // Several values are typed with spaces between them.
  const given = flag.takes === "many" ? flag.default?.replaceAll(",", " ") : flag.default;
  return [
    spellings.map(code).join(", "),
    notes.length > 0 ? [asSentence(help), ...notes].join(" ") : help,
    isOff ? "" : defaultCell(flag.name, given),
    flag.env ? code(flag.env) : "",
  ];
}

/** The tables of one command's arguments and flags. Empty when it has neither. */
export function optionTables({ flags, arguments: positional }: CommandWithFlags): string {
  const argumentRows = positional.map((argument) => [code(placeholder(argument)), summary(argument.help)]);
  return blocks(
    argumentRows.some(([, help]) => help) && table(["Argument", "Description"], argumentRows),
    flags.length > 0 && table(["Option", "Description", "Default", "Variable"], flags.map(flagRow)),
  );
}

export function commandTable(commands: readonly CommandWithFlags[]): string {
  return table(
    ["Command", "Description", "Aliases"],
    commands.map((command) => [
      code(withArguments(command)),
      summary(command.help),
      command.aliases
        .filter((alias) => /\w/.test(alias))
        .map(code)
        .join(", "),
    ]),
  );
}

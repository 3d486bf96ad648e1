import { recase } from "../../../facts/casing.ts";
import { type CliBuilder, siteOf } from "../../../facts/cli/builder.ts";
import { flagDefault } from "../../../facts/cli/defaults.ts";
import type { FlagDraft, Ref } from "../../../facts/cli/drafts.ts";
import { plainString } from "../../../facts/syntax/literals.ts";
import { bindingsIn } from "../../../facts/syntax/scope.ts";
import type { Syntax } from "../../../facts/syntax/tree.ts";
import { firstOf, isTrue, membersOf, valueAt } from "../../../facts/syntax/values.ts";

export type Members = Map<string, Syntax>;

export const helpOf = (members: Members): Syntax | undefined => firstOf(members, "describe", "description", "desc");

/** An option without a type takes the next word. That is meant where the file gives its switches their type. */
function isUntypedValue(members: Members): boolean {
  const file = members.size > 1 ? helpOf(members)?.file : undefined;
  return !!file?.mentions(/\btype: ?["']boolean|\bboolean: ?true/) && !file.mentions(/\.boolean\(/);
}

export function optionOf(name: string, members: Members): Omit<FlagDraft, "owner" | "line"> {
  const given = valueAt(members.get("default"));
  const type =
    plainString(members.get("type")) ??
    ["boolean", "string", "number", "array", "count"].find((key) => members.has(key));
  const takesValue = type
    ? !/^(boolean|count)$/.test(type)
    : ["choices", "requiresArg", "nargs"].some((key) => members.has(key)) ||
      (given ? given !== "true" && given !== "false" : isUntypedValue(members));
  return {
    names: [
      name,
      valueAt(members.get("alias")) ?? null,
      name.includes("-") ? recase(name, "camel") : null,
      given === "true" ? `no-${name}` : null,
    ],
    value: takesValue ? (type ?? "value") : undefined,
    help: valueAt(helpOf(members)),
    ...flagDefault(members.get("default")),
    choices: valueAt(members.get("choices")),
    required: isTrue(firstOf(members, "demandOption", "demand", "required")),
    hidden: isTrue(members.get("hidden")),
  };
}

/** An object of options, which may be defined in another file. */
export function readOptions(owner: Ref | undefined, options: Syntax, cli: CliBuilder): void {
  for (const [name, settings] of membersOf(options)) cli.flag(owner, settings, optionOf(name, membersOf(settings)));
  if (cli.importOf(options)) cli.include(owner, cli.identity(options));
}

/** Options that a module exports for another to pass on. */
export function readOptionTables(cli: CliBuilder): void {
  for (const [name, [binding]] of bindingsIn(cli.root)) {
    const options = [...membersOf(binding?.value).values()].map((settings) => membersOf(settings));
    const isTable =
      options.length > 0 &&
      options.every(
        (settings) => helpOf(settings) && (settings.has("type") || settings.has("alias") || settings.has("default")),
      );
    if (!binding?.value || !isTable || !/option|flag|arg|builder/i.test(name)) continue;
    readOptions(siteOf(binding.value), binding.value, cli);
    cli.holds(binding.value);
  }
}

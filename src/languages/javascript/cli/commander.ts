import { type CliBuilder, type Framework, siteOf } from "../../../facts/cli/builder.ts";
import { flagDefault } from "../../../facts/cli/defaults.ts";
import type { FlagDraft, Ref } from "../../../facts/cli/drafts.ts";
import { parseUsage } from "../../../facts/cli/usage.ts";
import { type Call, callOf, chainFrom, chainOf, dottedName } from "../../../facts/syntax/expressions.ts";
import { isString, plainString } from "../../../facts/syntax/literals.ts";
import { definitionOf, isClass, isFunction } from "../../../facts/syntax/scope.ts";
import type { Syntax } from "../../../facts/syntax/tree.ts";
import { isTrue, membersOf, valueAt } from "../../../facts/syntax/values.ts";

// cac and sade declare commands and options as commander does.
const LIBRARY = /^(commander|@commander-js\/extra-typings|cac|sade)$/;
const SHARED: Ref = "@program";
const SETTERS =
  "name|description|summary|alias|aliases|version|arguments?|addArgument|addCommand|option|requiredOption|addOption|command|usage";
const CHAINED = new RegExp(
  `^(${SETTERS}|action|hook|describe|example|help\\w*|addHelp\\w+|allow\\w+|configure\\w+|show\\w+|exitOverride|\\w+Options|storeOptions\\w+|on|parse(Async)?|\\w+Group|executableDir)$`,
);

const isLibrary = (node: Syntax | undefined, cli: CliBuilder): boolean =>
  LIBRARY.test(cli.importOf(node)?.specifier ?? "");

function makesCommand({ name, callee }: Call, cli: CliBuilder): boolean {
  return /^(Command|createCommand|cac|sade)$/.test(name) && isLibrary(callee, cli);
}

/** In commander, `.command(name, description)` names a separate executable and gives back the parent. */
function isExecutable({ args }: Call): boolean {
  return !!args[1] && args[1].type !== "object" && !args[1].file.mentions(/["'](cac|sade)["']/);
}

function identify(node: Syntax, cli: CliBuilder): Ref | undefined {
  const call = callOf(node);
  if (!call) {
    const isProgram =
      dottedName(node)?.endsWith(".program") || /^(program|default|\*)$/.test(cli.importOf(node)?.name ?? "");
    return isLibrary(node, cli) && isProgram ? cli.make(node, { id: SHARED, shared: true }) : undefined;
  }
  if (makesCommand(call, cli) || (call.name === "command" && !isExecutable(call))) return siteOf(node);
  return cli.chained(call, CHAINED);
}

/** Reads `-p, --port <number>`. */
function spelled(node: Syntax | undefined): Pick<FlagDraft, "names" | "value" | "takes"> | undefined {
  const text = node && plainString(definitionOf(node));
  if (!text?.startsWith("-")) return undefined;
  const [flags = "", value] = text.split(/[<[]/);
  const takes = value?.includes("...") ? "many" : value?.includes("]") ? "optional" : undefined;
  return { names: flags.split(/[ ,|=]+/), value: value?.replace(/\.*[>\]].*/, ""), takes };
}

function defaultOf([, , third, fourth]: Syntax[]): Syntax | undefined {
  return (
    fourth ??
    (third && !isFunction(third) ? (third.type === "object" ? membersOf(third).get("default") : third) : undefined)
  );
}

function readOptionObject({ node, name, args }: Call, cli: CliBuilder): void {
  const spelling = name === "Option" || name === "createOption" ? spelled(args[0]) : undefined;
  if (!spelling) return;
  const { last, settings } = chainFrom(node);
  cli.flag(siteOf(last), node, {
    ...spelling,
    help: valueAt(args[1]),
    default: valueAt(settings.get("default")?.[0]),
    choices: valueAt(settings.get("choices")?.[0]),
    env: valueAt(settings.get("env")?.[0]),
    required: settings.has("makeOptionMandatory"),
    hidden: settings.has("hideHelp"),
  });
  cli.holds(last);
}

function readArgument(owner: Ref | undefined, [usage, help]: Syntax[], cli: CliBuilder): void {
  const text = plainString(usage) ?? "";
  const found = parseUsage(/^[<[]/.test(text) ? text : `<${text}>`).arguments;
  cli.change(owner, { arguments: found.map((argument) => ({ ...argument, help: valueAt(help) })) });
}

function readSetter(call: Call, cli: CliBuilder): void {
  const { node, name, args } = call;
  const [first, second] = args;
  const owner = cli.identity(call.receiver);
  const spelling = spelled(first);
  if (!first || !call.receiver) return;
  if (/^(option|requiredOption)$/.test(name)) {
    if (spelling)
      cli.flag(owner, node, {
        ...spelling,
        help: valueAt(second),
        ...flagDefault(defaultOf(args)),
        required: name !== "option",
      });
  } else if (name === "command") {
    if (!isString(definitionOf(first)) && !dottedName(first)) return;
    const options = membersOf(args.at(-1));
    const hidden = isTrue(options.get("hidden") ?? options.get("noHelp"));
    const settings = { usage: valueAt(first), help: second?.type === "object" ? undefined : valueAt(second), hidden };
    // To cac, a command without a name is the program itself.
    if (/^([<[]|$)/.test(plainString(first) ?? "x")) cli.include(owner, cli.make(node, settings));
    else cli.subcommand(owner, cli.make(node, settings));
  } else if (name === "addCommand") {
    cli.subcommand(owner, cli.identity(first));
    if (isTrue(membersOf(second).get("hidden"))) cli.change(cli.identity(first), { hidden: true });
  } else if (name === "addOption") cli.include(owner, cli.identity(first));
  else if (name === "addArgument") readArgument(owner, chainOf(definitionOf(first))[0]?.args ?? [], cli);
  else if (name.startsWith("argument")) readArgument(owner, args, cli);
  else if (name === "version") {
    const names = second
      ? spelled(second)?.names
      : [node.file.mentions(/["'](cac|sade)["']/) ? "-v" : "-V", "--version"];
    cli.flag(owner, node, { names: names ?? [], help: valueAt(args[2]) ?? "output the version number" });
  } else if (name === "usage") cli.change(owner, { helpUsage: valueAt(first) });
  else if (name === "name") cli.change(owner, { name: valueAt(first) });
  else if (name.startsWith("alias")) cli.change(owner, { aliases: valueAt(first) });
  else cli.change(owner, name === "summary" ? { help: valueAt(first) } : { longHelp: valueAt(first) });
}

function readSubclasses(cli: CliBuilder): void {
  for (const heritage of cli.root.find(/\bextends (?:commander\.)?Command\b/g)) {
    const subclass = heritage.closest(isClass);
    const name = subclass?.find(/\bsuper(?=\()/g).map((keyword) => callOf(keyword.parent)?.args[0])[0];
    if (subclass?.file.mentions(/commander/)) cli.make(subclass, { name: valueAt(name) });
  }
}

export const commander: Framework = {
  applies: (text) =>
    /["'](commander|@commander-js\/extra-typings|cac|sade)["']|\.(option|requiredOption)\(\s*["'`]-/.test(text) ||
    (/\.command\(/.test(text) && /\.action\(/.test(text)),
  identify,
  read(cli) {
    for (const call of cli.calls("Command|createCommand|cac|sade")) {
      if (makesCommand(call, cli)) cli.make(call.node, { usage: valueAt(call.args[0]) });
    }
    for (const call of cli.calls("Option|createOption")) readOptionObject(call, cli);
    for (const call of cli.calls(SETTERS)) readSetter(call, cli);
    readSubclasses(cli);
  },
};

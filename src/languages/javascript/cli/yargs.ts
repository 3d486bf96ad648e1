import { type CliBuilder, type Framework, parameterOf, siteOf } from "../../../facts/cli/builder.ts";
import type { Ref } from "../../../facts/cli/drafts.ts";
import { type Call, callOf, elementsOf } from "../../../facts/syntax/expressions.ts";
import { plainString } from "../../../facts/syntax/literals.ts";
import { bindingsIn, definitionOf, isFunction } from "../../../facts/syntax/scope.ts";
import type { Syntax } from "../../../facts/syntax/tree.ts";
import { firstOf, membersOf, valueAt } from "../../../facts/syntax/values.ts";
import { Evaluator } from "../../../facts/value.ts";
import { helpOf, type Members, optionOf, readOptions, readOptionTables } from "./yargs-options.ts";

const SHARED: Ref = "@yargs";
/** Methods that set one property of an option, and that property. */
const PROPERTIES = /^(alias|default|describe|choices)$/;
const TYPES = /^(boolean|string|number|array|count|demandOption|hide)$/;
const READ =
  "options?|positional|commands?|usage|example|env|alias|default|describe|choices|boolean|string|number|array|count|demandOption|hide";
const CHAINED = new RegExp(
  `^(${READ}|scriptName|help|version|wrap|strict\\w*|demand\\w*|epilog\\w*|group|check|coerce|config|conflicts|implies|middleware|nargs|normalize|fail|locale|completion|commandDir|global|pkgConf|exitProcess|parserConfiguration|recommendCommands|requiresArg|show\\w+|update\\w+|detectLocale|deprecateOption)$`,
);

function isYargs(node: Syntax | undefined, cli: CliBuilder): boolean {
  const call = callOf(node);
  const specifier = call?.name === "require" ? plainString(call.args[0]) : cli.importOf(node)?.specifier;
  return /^yargs(\/yargs)?$/.test(specifier ?? "");
}

function identify(node: Syntax, cli: CliBuilder): Ref | undefined {
  const call = callOf(node);
  if (call?.receiver) return cli.chained(call, CHAINED);
  if (isYargs(node, cli)) return cli.make(node, { id: SHARED, shared: true });
  if (!call || !isYargs(call.callee, cli)) return undefined;
  return cli.make(node);
}

function makeCommand(node: Syntax, members: Members, cli: CliBuilder): Ref {
  const spec = members.get("command");
  const [usage, ...aliases] = (spec && elementsOf(spec)) ?? [spec];
  const help = valueAt(helpOf(members));
  const isDefault = /^(\$0|\*)/.test(plainString(usage) ?? "");
  const others = [...aliases, members.get("aliases")].map((alias) => valueAt(alias) ?? null);
  const hidden = help === "false";
  const id = cli.make(node, {
    usage: valueAt(usage),
    help: hidden ? undefined : help,
    hidden,
    aliases: others,
    made: !isDefault,
  });
  const builder = members.get("builder");
  const definition = builder && definitionOf(builder);
  if (definition && isFunction(definition)) cli.include(id, parameterOf(definition, 0));
  else if (builder && cli.importOf(builder))
    for (const suffix of ["", "#0"]) cli.include(id, `=${builder.text}${suffix}`);
  else if (builder) readOptions(id, builder, cli);
  return id;
}

/** Objects and modules that have a `command` and a handler or builder. */
function readCommandModules(cli: CliBuilder): void {
  const isCommand = (members: Members): boolean => members.has("command") && !!firstOf(members, "handler", "builder");
  for (const key of cli.root.find(/\bcommand(?=\s*[:,])/g)) {
    const object = key.parent?.type === "pair" ? key.parent.parent : key.parent;
    if (object?.type !== "object" || !isCommand(membersOf(object))) continue;
    makeCommand(object, membersOf(object), cli);
    cli.holds(object);
  }
  const exported = [...bindingsIn(cli.root)].flatMap(([name, [binding]]) =>
    binding?.value ? [[name.replace(/^(module\.)?exports\./, ""), binding.value] as const] : [],
  );
  if (isCommand(new Map(exported))) cli.define("*", makeCommand(cli.root, new Map(exported), cli));
}

function readCommand(owner: Ref | undefined, { node, args }: Call, cli: CliBuilder): void {
  const [command, describe, builder] = args;
  if (!command) return;
  if (!describe || definitionOf(command).type === "object") {
    for (const module of elementsOf(definitionOf(command)) ?? [command]) cli.subcommand(owner, cli.identity(module));
    return;
  }
  const module = membersOf(builder);
  const given: Members = new Map(Object.entries({ command, describe, ...(builder && { builder }) }));
  const members =
    module.has("handler") || module.has("builder") ? new Map([...given, ["builder", describe], ...module]) : given;
  cli.subcommand(owner, makeCommand(node.field("arguments") ?? node, members, cli));
}

function readProperty(owner: Ref | undefined, { node, name, args: [first, second] }: Call, cli: CliBuilder): void {
  const keys = (first && elementsOf(first)) ?? [first];
  const pairs =
    first?.type === "object" ? [...membersOf(first)] : keys.map((key) => [plainString(key), second ?? key] as const);
  for (const [key, value] of pairs) {
    if (!key || !value) continue;
    const option = optionOf(key, new Map([[name, value]]));
    const marks = { hidden: name === "hide", required: name === "demandOption" };
    cli.flag(owner, node, {
      ...option,
      ...marks,
      amends: !/^(describe|default|choices)$/.test(name) && !TYPES.test(name),
    });
  }
}

function readUsage(owner: Ref | undefined, { args: [first, second] }: Call, cli: CliBuilder): void {
  const value = first && valueAt(definitionOf(first));
  const text = new Evaluator(() => undefined).prose(value) ?? "";
  const [, line, rest] = /(?:\$0|^[\w-]+(?= [<[])|[Uu]sage:\s+[\w-]+)(.*)(?:\n\n(\p{L}.+))?/u.exec(text) ?? [];
  const usage = line && /^ [<[A-Z]/.test(line) ? line : undefined;
  cli.change(owner, { usage, longHelp: valueAt(second) ?? (rest?.endsWith(":") ? undefined : rest) });
}

function readCall(call: Call, cli: CliBuilder): void {
  const {
    node,
    name,
    args: [first, second],
  } = call;
  const owner = cli.identity(call.receiver);
  const key = first && plainString(definitionOf(first));
  // `string`, `default` and the like are common names, so they count only on what is known to be yargs.
  const isSure = !!owner && !owner.startsWith("=") && owner !== siteOf(call.receiver ?? node);
  if (!first || !call.receiver) return;
  if (name.startsWith("option")) {
    if (!key) readOptions(owner, first, cli);
    else if (!key.startsWith("-")) cli.flag(owner, node, optionOf(key, membersOf(second)));
  } else if (name.startsWith("command")) readCommand(owner, call, cli);
  else if (name === "positional" && key) {
    cli.change(owner, {
      arguments: [{ name: key, required: false, variadic: false, help: valueAt(helpOf(membersOf(second))) }],
    });
  } else if (name === "usage") readUsage(owner, call, cli);
  else if (name === "example") {
    const examples = elementsOf(definitionOf(first))?.map((pair) => elementsOf(pair)?.[0]) ?? [first];
    cli.change(owner, { examples: examples.map((example) => valueAt(example) ?? null) });
  } else if (name === "env") cli.change(owner, { envPrefix: valueAt(first) });
  else if (isSure && (PROPERTIES.test(name) || TYPES.test(name))) readProperty(owner, call, cli);
}

export const yargs: Framework = {
  applies: (text) =>
    /\byargs\b/.test(text) || (/\bcommand\s*[:=]/.test(text) && /\bbuilder\b/.test(text) && /\bhandler\b/.test(text)),
  identify,
  read(cli) {
    readCommandModules(cli);
    readOptionTables(cli);
    for (const call of cli.calls(READ)) readCall(call, cli);
  },
};

import { groupBy } from "../../base/collections.ts";
import { dottedName } from "../syntax/expressions.ts";
import { bindingsIn, functionName, isFunction, parametersOf } from "../syntax/scope.ts";
import type { Syntax } from "../syntax/tree.ts";
import { type CliBuilder, parameterOf } from "./builder.ts";
import type { CliDraft, Ref } from "./drafts.ts";

function functionsIn(node: Syntax): Syntax[] {
  if (isFunction(node)) return [node];
  return /string|comment/.test(node.type) ? [] : node.children.flatMap(functionsIn);
}

/** A command that is passed to a function gets whatever the function adds to that parameter. */
function passArguments(cli: CliBuilder): void {
  for (const call of cli.calls(String.raw`[\w$]{1,80}`)) {
    const passed =
      call.args.length > 0 ? call.args : [...call.keywords.values()].slice(0, call.keywords.size === 1 ? 1 : 0);
    for (const [index, argument] of passed.entries()) {
      if (dottedName(argument) || /^call/.test(argument.type))
        cli.include(cli.identity(argument), cli.target(call, index));
    }
  }
}

function defineNames(cli: CliBuilder): void {
  const functions = functionsIn(cli.root);
  for (const owner of functions) {
    const name = functionName(owner);
    cli.define(name, cli.identity(owner));
    for (const index of name ? parametersOf(owner).keys() : [])
      cli.define(`${name}#${index}`, parameterOf(owner, index));
  }
  for (const scope of [cli.root, ...functions]) {
    for (const [name, bindings] of bindingsIn(scope)) {
      // A function's own variables are out of sight, but not the fields and the package's variables that it sets.
      const outer =
        scope === cli.root || name.includes(".") || bindings[0]?.declaration.type === "assignment_statement";
      const value = bindings.at(-1)?.value;
      if (outer && value && !isFunction(value))
        cli.define(name === "module.exports" ? "default" : name.split(".").at(-1), cli.identity(value));
    }
  }
  for (const statement of cli.root.children) {
    if (statement.type === "export_statement") cli.define("default", cli.identity(statement.field("value")));
  }
}

/** Drops the links and names that can lead to no command, which are most of a file's calls and variables. */
function pruned({ commands, flags, links, names }: CliDraft): CliDraft {
  const useful = new Set<Ref>([...commands.map(({ id }) => id), ...flags.map(({ owner }) => owner)]);
  for (const { from, to, kind } of links)
    for (const ref of [kind === "subcommand" ? from : "", to.startsWith("@") ? "" : to]) useful.add(ref);
  const linksTo = groupBy(links, ({ to }) => to);
  for (const ref of useful) for (const { from } of linksTo.get(ref) ?? []) useful.add(from);
  const kept = names.filter(([, ref]) => useful.has(ref) || !ref.startsWith("@"));
  // A name with two meanings in one file, such as a method of two classes, is given none.
  const unique = [...groupBy(kept, ([name]) => name).values()].filter((same) =>
    same.every(([, ref]) => ref === same[0]?.[1]),
  );
  return {
    commands,
    flags,
    links: links.filter(({ to, kind }) => kind === "subcommand" || useful.has(to)),
    names: unique.flatMap((same) => same.slice(0, 1)),
  };
}

/** Adds how commands travel between functions and files, which is the same for every framework. */
export function wire(cli: CliBuilder): CliDraft {
  passArguments(cli);
  defineNames(cli);
  return pruned(cli.draft);
}

import { recase } from "../../../facts/casing.ts";
import type { CliBuilder, Framework } from "../../../facts/cli/builder.ts";
import type { Ref } from "../../../facts/cli/drafts.ts";
import { helpTextIn } from "../../../facts/cli/help-text.ts";
import { dottedName, elementsOf } from "../../../facts/syntax/expressions.ts";
import { plainString } from "../../../facts/syntax/literals.ts";
import { bindingsIn, definitionOf } from "../../../facts/syntax/scope.ts";
import type { Syntax } from "../../../facts/syntax/tree.ts";
import { firstOf, isTrue, membersOf, valueAt } from "../../../facts/syntax/values.ts";

// meow and node:util's parseArgs take a table of options, and leave the help text to the author.

/** The table itself, or else a list of `{ flag, type }` objects in the file, from which it is taken to be built. */
function optionsIn(table: Syntax | undefined, root: Syntax): [string, Syntax][] {
  const members = [...membersOf(table)];
  if (members.length > 0 || !table) return members;
  return [...bindingsIn(root).values()].flatMap(([binding]) =>
    ((binding?.value && elementsOf(binding.value)) ?? []).flatMap((item): [string, Syntax][] => {
      const settings = membersOf(item);
      const name = plainString(firstOf(settings, "flag", "long", "name"));
      return name && /^(boolean|string)$/.test(plainString(settings.get("type")) ?? "") ? [[name, item]] : [];
    }),
  );
}

function readTable(owner: Ref, config: Map<string, Syntax>, isMeow: boolean, cli: CliBuilder): void {
  const table = config.get(isMeow ? "flags" : "options");
  const negatable = isMeow || !!isTrue(config.get("allowNegative"));
  const help = helpTextIn(cli.root);
  cli.change(owner, { longHelp: help.about, usage: help.usage, examples: help.examples });
  for (const [key, node] of optionsIn(table, cli.root)) {
    const settings = membersOf(node);
    const name = isMeow ? recase(key, "kebab") : key;
    const type = plainString(settings.get("type"));
    const given = valueAt(settings.get("default"));
    // A switch that is on by default is of use only in its negative form.
    const negative =
      negatable && (given === "true" || !!isTrue(settings.get("negative")) || help.flags.has(`--no-${name}`));
    const spellings = negative ? [`--no-${name}`, `--${name}`] : [`--${name}`];
    const described = spellings.map((spelling) => help.flags.get(spelling)).find(Boolean);
    const others = ["short", "shortFlag", "alias", "aliases"].map((each) => valueAt(settings.get(each)) ?? null);
    cli.flag(owner, node, {
      names: [...spellings, ...others],
      value: type && type !== "boolean" ? (described?.value ?? type) : undefined,
      help: valueAt(firstOf(settings, "description", "describe", "help")) ?? described?.help,
      default: negative ? undefined : given,
      choices: valueAt(settings.get("choices")),
      required: isTrue(settings.get("isRequired")),
    });
  }
}

export const optionTables: Framework = {
  applies: (text) => /["']meow["']/.test(text) || (text.includes("parseArgs") && /["'](node:)?util["']/.test(text)),
  read(cli) {
    for (const { node, name, callee, args } of cli.calls("meow|parseArgs")) {
      if (!/^(meow|(node:)?util)$/.test(cli.importOf(callee)?.specifier ?? "") || !dottedName(callee)) continue;
      const settings = membersOf(args.findLast((argument) => definitionOf(argument).type === "object"));
      const owner = cli.make(node, { help: name === "meow" ? plainString(settings.get("description")) : undefined });
      readTable(owner, settings, name === "meow", cli);
    }
  },
};

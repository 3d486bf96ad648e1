import type { Framework } from "../../../facts/cli/builder.ts";
import { callOf } from "../../../facts/syntax/expressions.ts";
import { isTrue, membersOf, valueAt } from "../../../facts/syntax/values.ts";
import { importName, literalsOf } from "./go-literals.ts";

/** Its flags are pflag's, which `go-flag.ts` reads. */
export const cobra: Framework = {
  applies: (text) => text.includes("spf13/cobra") || text.includes(".AddCommand("),
  identify(node, cli) {
    const call = callOf(node);
    return call && /^(Persistent|Local)?Flags$/.test(call.name) ? cli.identity(call.receiver) : undefined;
  },
  read(cli) {
    for (const { node } of literalsOf(cli, importName(cli.root, /spf13\/cobra$/, "cobra") ?? "cobra", "Command")) {
      const fields = membersOf(node);
      cli.make(node, {
        usage: valueAt(fields.get("Use")),
        help: valueAt(fields.get("Short")),
        longHelp: valueAt(fields.get("Long")),
        aliases: valueAt(fields.get("Aliases")),
        examples: valueAt(fields.get("Example")),
        hidden: isTrue(fields.get("Hidden")) ?? fields.has("Deprecated"),
      });
    }
    for (const { receiver, args } of cli.calls("AddCommand")) {
      for (const argument of args) cli.subcommand(cli.identity(receiver), cli.identity(argument));
    }
    // Helpers that add commands under a heading take the parent first.
    for (const { args } of cli.calls("[aA]dd(?:Command|Cmd)?Group|[aA]dd(?:Sub)?[cC]ommands")) {
      const [parent, ...children] = args[0]?.type === "composite_literal" ? [] : args;
      for (const child of children) cli.subcommand(cli.identity(parent), cli.identity(child));
    }
  },
};

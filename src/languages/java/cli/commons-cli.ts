import type { CliBuilder, Framework } from "../../../facts/cli/builder.ts";
import type { FlagDraft } from "../../../facts/cli/drafts.ts";
import { parseUsage, valuesTaken } from "../../../facts/cli/usage.ts";
import { type Call, chainFrom } from "../../../facts/syntax/expressions.ts";
import { plainString } from "../../../facts/syntax/literals.ts";
import { definitionOf } from "../../../facts/syntax/scope.ts";
import type { Syntax } from "../../../facts/syntax/tree.ts";
import { valueAt } from "../../../facts/syntax/values.ts";
import { joined, type Value } from "../../../facts/value.ts";

type Option = Omit<FlagDraft, "owner" | "line">;

/** A short name has one dash however long it is. */
function spellings(short: Syntax | undefined, long: Syntax | undefined): Value[] {
  return [joined("--", valueAt(long) ?? null), joined("-", valueAt(short) ?? null)];
}

/** `(short, description)`, `(short, hasArg, description)` or `(short, long, hasArg, description)`. */
function fromArguments({ name, node, args }: Call, demanded: ReadonlySet<string | undefined>): Option {
  const variable = node.parent?.type === "variable_declarator" ? node.parent.field("name")?.text : undefined;
  return {
    names: spellings(args[0], args.length === 4 ? args[1] : undefined),
    value: args.length > 2 && args.at(-2)?.text === "true" ? "arg" : undefined,
    help: valueAt(args.at(-1)),
    required: name === "addRequiredOption" || (!!variable && demanded.has(variable)),
  };
}

function fromBuilder({ node, args }: Call): Option {
  const { settings } = chainFrom(node);
  const first = (method: string): Syntax | undefined => settings.get(method)?.[0];
  const isOn = (method: string): boolean => settings.has(method) && first(method)?.text !== "false";
  return {
    names: spellings(args[0] ?? first("option"), first("longOpt")),
    value: ["hasArg", "hasArgs", "numberOfArgs", "optionalArg"].some(isOn)
      ? (valueAt(first("argName")) ?? "arg")
      : undefined,
    takes: isOn("optionalArg") ? "optional" : isOn("hasArgs") ? "many" : valuesTaken(first("numberOfArgs")?.text),
    help: valueAt(first("desc")),
    required: isOn("required"),
  };
}

/** The help's first line is the only place that names the program. */
function usageIn(cli: CliBuilder): { name?: string; helpUsage?: string } {
  const lines = cli
    .calls("printHelp")
    .flatMap(({ args }) => args.slice(0, 3).map((each) => plainString(definitionOf(each))));
  const [, jar, rest = ""] = /^(java -jar [\w.-]+\.jar)?(.*)/.exec(lines.find(Boolean) ?? "") ?? [];
  const name = jar ?? parseUsage(rest).name;
  return name === "java" ? {} : { name, helpUsage: jar ? `jar${rest}` : rest };
}

/** Apache Commons CLI. A file's options are taken for one command only where it makes one set of them. */
export const commonsCli: Framework = {
  applies: (text) => text.includes("org.apache.commons.cli"),
  read(cli) {
    const [set, ...more] = cli.calls("Options").filter(({ constructs }) => constructs);
    const owner = set && more.length === 0 ? cli.make(set.node, usageIn(cli)) : undefined;
    const demanded = new Set(
      cli.calls("setRequired").map(({ receiver, args }) => (args[0]?.text === "true" ? receiver?.text : undefined)),
    );
    for (const call of cli.calls("addOption|addRequiredOption|Option|builder")) {
      if (call.name !== "builder") {
        if (call.args.length > 1) cli.flag(owner, call.node, fromArguments(call, demanded));
      } else if (call.receiver?.text === "Option") cli.flag(owner, call.node, fromBuilder(call));
    }
  },
};

import { type CliBuilder, type Framework, siteOf } from "../../../facts/cli/builder.ts";
import { type Call, callOf, chainFrom } from "../../../facts/syntax/expressions.ts";
import type { Syntax } from "../../../facts/syntax/tree.ts";
import { valueAt } from "../../../facts/syntax/values.ts";
import { joined } from "../../../facts/value.ts";

const SHARED = "@Kingpin";
const CHAINED = /^(Alias|Default|Hidden|Action|PreAction|Version|Author|UsageWriter|DefaultEnvars)$/;

function isPackage(node: Syntax | undefined): boolean {
  return /^kingpin(\.CommandLine)?$/.test(node?.text ?? "");
}

function readFlag({ node, receiver, args: [name, help] }: Call, cli: CliBuilder): void {
  const { settings } = chainFrom(node);
  const first = (method: string): Syntax | undefined => settings.get(method)?.[0];
  const isSwitch = ["Bool", "BoolVar", "Counter", "CounterVar"].some((method) => settings.has(method));
  cli.flag(cli.identity(receiver), node, {
    names: [joined("--", valueAt(name) ?? null), /^'(\w)'$/.exec(first("Short")?.text ?? "")?.[1] ?? null],
    value: isSwitch ? undefined : (valueAt(first("PlaceHolder")) ?? "value"),
    help: valueAt(help),
    // A flag that is repeated may have several, and the first alone is not its default.
    default: settings.get("Default")?.length === 1 ? valueAt(first("Default")) : undefined,
    choices: settings.get("Enum")?.map((choice) => valueAt(choice) ?? null),
    env: valueAt(first("Envar") ?? first("OverrideDefaultFromEnvar")),
    required: settings.has("Required"),
    hidden: settings.has("Hidden"),
  });
}

function readArgument({ node, receiver, args: [name, help] }: Call, cli: CliBuilder): void {
  const { settings } = chainFrom(node);
  const [required, variadic] = [settings.has("Required"), settings.has("Strings") || settings.has("StringsVar")];
  const argument = { name: valueAt(name) ?? null, help: valueAt(help), required, variadic };
  cli.change(cli.identity(receiver), { arguments: [argument] });
}

function makesCommand({ name, receiver, args }: Call): boolean {
  return args.length === 2 && (name === "New" ? isPackage(receiver) : name === "Command" && receiver?.text !== "exec");
}

export const kingpin: Framework = {
  applies: (text) => /alecthomas\/kingpin/.test(text),
  identify(node, cli) {
    if (isPackage(node)) return cli.make(node, { id: SHARED, shared: true });
    const call = callOf(node);
    if (call && makesCommand(call)) return siteOf(node);
    return call && CHAINED.test(call.name) ? cli.identity(call.receiver) : undefined;
  },
  read(cli) {
    for (const call of cli.calls("New|Command").filter(makesCommand)) {
      const [name, help] = call.args.map(valueAt);
      const id = cli.make(call.node, { name, help, hidden: chainFrom(call.node).settings.has("Hidden") });
      if (call.name === "Command") cli.subcommand(cli.identity(call.receiver), id);
    }
    for (const call of cli.calls("Flag|Arg").filter(({ args }) => args.length === 2))
      (call.name === "Flag" ? readFlag : readArgument)(call, cli);
  },
};

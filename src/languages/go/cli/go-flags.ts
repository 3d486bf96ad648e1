import { type CliBuilder, type Framework, siteOf } from "../../../facts/cli/builder.ts";
import type { Ref } from "../../../facts/cli/drafts.ts";
import { plainString } from "../../../facts/syntax/literals.ts";
import { bindingOf } from "../../../facts/syntax/scope.ts";
import type { Syntax } from "../../../facts/syntax/tree.ts";
import { valueAt } from "../../../facts/syntax/values.ts";
import { tagsNamed } from "../struct-tags.ts";
import { importName } from "./go-literals.ts";
import { fieldsOf, structRef, structsIn, typeOfValue, withoutPointer } from "./structs.ts";

// jessevdk/go-flags, which reads its options from struct tags.

interface Reading {
  cli: CliBuilder;
  types: Map<string | undefined, Syntax>;
  delimiter: string;
}

const tag = (field: Syntax, key: string): string | undefined => tagsNamed(field, key).at(-1) || undefined;
const isSet = (field: Syntax, key: string): boolean => !/^(false|no|0)$/.test(tag(field, key) ?? "no");

function readOption(owner: Ref, field: Syntax, cli: CliBuilder): void {
  const type = field.field("type")?.text ?? "";
  const [name, variable, defaults] = [tag(field, "long"), tag(field, "env"), tagsNamed(field, "default")];
  const isSwitch = /^(\*|\[\])?bool$|^func\(\)/.test(type);
  const kind = /^(?:\*|\[\])?(?:time\.)?(string|u?int|float|Duration)\d*$/.exec(type)?.[1]?.toLowerCase();
  cli.flag(owner, field, {
    names: [name ? `--${name}` : null, tag(field, "short") ?? null],
    value: isSwitch ? undefined : (tag(field, "value-name") ?? kind ?? "value"),
    help: tag(field, "description"),
    default: tag(field, "default-mask") ? undefined : defaults,
    choices: tagsNamed(field, "choice"),
    env: variable,
    required: isSet(field, "required") && defaults.length === 0,
    hidden: isSet(field, "hidden"),
  });
}

function readOperands(owner: Ref, holder: Syntax, struct: Syntax, cli: CliBuilder): void {
  const operands = fieldsOf(struct).map((field) => {
    const variadic = field.field("type")?.type === "slice_type";
    const required = /^[^0]/.test(tag(field, "required") ?? "") || (!variadic && !!tag(holder, "required"));
    const name = tag(field, "positional-arg-name") ?? field.field("name")?.text ?? null;
    return { name, variadic, required, help: tag(field, "description") };
  });
  cli.change(owner, { arguments: operands });
}

function structOf(field: Syntax, { types }: Reading): Syntax | undefined {
  const type = withoutPointer(field.field("type"));
  return type?.type === "struct_type" ? type : types.get(type?.text);
}

function readField(owner: Ref, field: Syntax, reading: Reading): void {
  const { cli, delimiter } = reading;
  const [command, flag, env] = ["command", "namespace", "env-namespace"].map((key) => tag(field, key));
  const struct = structOf(field, reading);
  if (tag(field, "long") || tag(field, "short")) readOption(owner, field, cli);
  else if (tag(field, "positional-args")) {
    if (struct) readOperands(owner, field, struct, cli);
  } else if (command) {
    const settings = { name: command, help: tag(field, "description"), aliases: tagsNamed(field, "alias") };
    const id = cli.make(field, { ...settings, hidden: isSet(field, "hidden"), nested: true });
    cli.subcommand(owner, id);
    cli.include(id, structRef(field.field("type")));
  } else if (isSet(field, "hidden")) return;
  else if (flag || env) cli.include(owner, structRef(field.field("type")), { flag, env, delimiter });
  else if (struct || tag(field, "group") || !field.field("name")) cli.include(owner, structRef(field.field("type")));
}

/** What is assigned to a parser's field anywhere in the file. */
function assigned(cli: CliBuilder, field: string): Syntax | undefined {
  return cli.root.find(new RegExp(`(?<=\\w\\.)${field}(?= = )`, "g"))[0]?.parent?.parent?.parent?.field("right");
}

/** The struct that a parser fills, which may be a variable of the package in another file. */
function dataRef(data: Syntax | undefined): Ref | undefined {
  return structRef(typeOfValue(data)) ?? (data?.type === "identifier" ? `=${data.text}` : undefined);
}

function readParsers(qualifier: string, cli: CliBuilder): void {
  const parsers = cli
    .calls("Parse|ParseArgs|NewParser|NewNamedParser")
    .filter(({ receiver }) => receiver?.text === qualifier);
  const made = new Map<Ref | undefined, Ref>();
  for (const { node, name, args } of parsers) {
    // A second parser of the same struct only prints the help.
    const data = name === "NewNamedParser" ? undefined : dataRef(args[0]);
    const id = made.get(data) ?? cli.make(node);
    made.set(data, id);
    cli.include(id, data);
  }
  const [only, ...more] = made.values();
  if (more.length === 0) cli.change(only, { helpUsage: valueAt(assigned(cli, "Usage")) });
  for (const { node, name, receiver, args } of cli.calls("AddCommand|AddGroup")) {
    if (args.length !== (name === "AddGroup" ? 3 : 4)) continue;
    const origin = receiver && bindingOf(receiver)?.value;
    const owner = parsers.some((parser) => parser.node === origin) && more.length === 0 ? only : cli.identity(receiver);
    const id =
      name === "AddGroup" ? owner : cli.make(node, { name: valueAt(args[0]), help: valueAt(args[1]), nested: true });
    if (name === "AddCommand") cli.subcommand(owner, id);
    cli.include(id, dataRef(args.at(-1)));
  }
}

export const goFlags: Framework = {
  applies: (text) => /\/go-flags"|[` ](long|positional-args|command|namespace):"\w/.test(text),
  read(cli) {
    const structs = structsIn(cli);
    const named = structs.filter(({ parent }) => parent?.type === "type_spec");
    const reading = {
      cli,
      types: new Map(named.map((struct) => [struct.parent?.field("name")?.text, struct])),
      delimiter: plainString(assigned(cli, "NamespaceDelimiter")?.children[0]) ?? ".",
    };
    for (const struct of structs) {
      if (struct.parent?.type === "var_spec") cli.define(struct.parent.field("name")?.text, siteOf(struct));
      for (const field of fieldsOf(struct)) if (!tag(field, "no-flag")) readField(siteOf(struct), field, reading);
    }
    const qualifier = importName(cli.root, /\/go-flags$/, "flags");
    if (qualifier) readParsers(qualifier, cli);
  },
};

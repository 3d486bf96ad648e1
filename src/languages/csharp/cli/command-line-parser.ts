import { type CliBuilder, type Framework, siteOf } from "../../../facts/cli/builder.ts";
import type { Ref } from "../../../facts/cli/drafts.ts";
import { isTrue } from "../../../facts/syntax/values.ts";
import { joined } from "../../../facts/value.ts";
import {
  attributeOf,
  classesIn,
  defaultAt,
  isListType,
  isSwitchType,
  literalAt,
  type Property,
  propertiesOf,
  typeArguments,
} from "./syntax.ts";

function readProperty(owner: Ref, { node, name, type }: Property, cli: CliBuilder): void {
  const attribute = attributeOf(node, "Option") ?? attributeOf(node, "Value");
  if (!attribute) return;
  const { args, keywords } = attribute;
  const [help, required] = [literalAt(keywords.get("HelpText")), !!isTrue(keywords.get("Required"))];
  if (attribute.name === "Value") {
    const label = literalAt(keywords.get("MetaName")) ?? name;
    cli.change(owner, { arguments: [{ name: label, required, variadic: isListType(type), help }] });
    return;
  }
  const given = [...args, ...["shortName", "longName"].flatMap((key) => keywords.get(key) ?? [])];
  const names = given.map((each) => joined(each.type === "character_literal" ? "-" : "--", literalAt(each) ?? null));
  cli.flag(owner, attribute.node, {
    names: names.length > 0 ? names : [`--${name.toLowerCase()}`],
    value:
      isSwitchType(type) || keywords.has("FlagCounter") ? undefined : (literalAt(keywords.get("MetaValue")) ?? "value"),
    takes: isListType(type) && !keywords.has("Separator") ? "many" : undefined,
    default: defaultAt(keywords.get("Default"), type),
    hidden: isTrue(keywords.get("Hidden")),
    help,
    required,
  });
}

/** The CommandLineParser package. */
export const commandLineParser: Framework = {
  applies: (text) => /\busing CommandLine;|\.ParseArguments[<(]|\[Verb\(|\bHelpText ?=/.test(text),
  read(cli) {
    for (const type of classesIn(cli)) {
      for (const property of propertiesOf(type)) readProperty(siteOf(type), property, cli);
      const verb = attributeOf(type, "Verb");
      if (!verb) continue;
      const { args, keywords } = verb;
      const [help, hidden] = [literalAt(keywords.get("HelpText")), isTrue(keywords.get("Hidden"))];
      cli.make(type, { name: literalAt(args[0]), help, hidden, nested: true });
    }
    for (const name of cli.root.find(/\bParseArguments(?=[<(])/g)) {
      const statement = name.closest(({ type }) => type === "invocation_expression");
      const listed = statement?.find(/\btypeof\(/g).flatMap(({ children }) => children[0]?.text ?? []) ?? [];
      const generic = typeArguments(name.parent);
      if (!statement || generic.length + listed.length === 0) continue;
      const id = cli.make(statement);
      // One type argument holds the options, and several are verbs.
      if (generic.length === 1) cli.include(id, `=${generic[0]}`);
      else for (const verb of [...generic, ...listed]) cli.subcommand(id, `=${verb}`);
    }
  },
};

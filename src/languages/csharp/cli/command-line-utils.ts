import { recase } from "../../../facts/casing.ts";
import { type CliBuilder, type Framework, siteOf } from "../../../facts/cli/builder.ts";
import type { Ref } from "../../../facts/cli/drafts.ts";
import { annotationsOf } from "../../../facts/syntax/annotations.ts";
import type { Syntax } from "../../../facts/syntax/tree.ts";
import { joined, type Value } from "../../../facts/value.ts";
import {
  attributeOf,
  classesIn,
  defaultAt,
  isListType,
  isSwitchType,
  literalAt,
  type Property,
  propertiesOf,
} from "./syntax.ts";

const isHidden = (keywords: Map<string, Syntax>): boolean => keywords.get("ShowInHelpText")?.text === "false";

function readProperty(owner: Ref, { node, name, type }: Property, cli: CliBuilder): void {
  const attribute = attributeOf(node, "Option") ?? attributeOf(node, "Argument");
  if (!attribute) return;
  const { args, keywords } = attribute;
  const [first, second] = args.filter((each) => /string|binary/.test(each.type)).map(literalAt);
  const help = literalAt(keywords.get("Description") ?? keywords.get("description")) ?? second;
  const required = !!attributeOf(node, "Required");
  if (attribute.name === "Argument") {
    const label = literalAt(keywords.get("Name")) ?? first ?? name;
    cli.change(owner, { arguments: [{ name: label, required, variadic: isListType(type), help }] });
    return;
  }
  const template = literalAt(keywords.get("Template")) ?? first;
  const long = recase(name, "kebab");
  const spelled = (key: string, dashes: string, usual: string): Value =>
    joined(dashes, literalAt(keywords.get(key)) ?? (keywords.has(key) ? null : usual));
  const derived =
    template === undefined ? [spelled("LongName", "--", long), spelled("ShortName", "-", long.charAt(0))] : [];
  const text = typeof template === "string" ? template : "";
  // A value that may be left out is joined to its flag by a colon, so the flag is shown bare.
  const isBare = isSwitchType(type.replace("[]", "")) || /NoValue/.test(attribute.node.text) || type.startsWith("(");
  cli.flag(owner, attribute.node, {
    names: [...derived, ...(text.match(/(?<![\w<-])--?[\w?][\w-]*/g) ?? [])],
    value: isBare ? undefined : (/<([^<>]+)>/.exec(text)?.[1] ?? recase(name, "screaming_snake")),
    default: defaultAt(node.field("value"), type),
    hidden: isHidden(keywords),
    help,
    required,
  });
}

/** The attributes of McMaster.Extensions.CommandLineUtils. */
export const commandLineUtils: Framework = {
  applies: (text) => text.includes("McMaster.Extensions.CommandLineUtils"),
  read(cli) {
    for (const type of classesIn(cli)) {
      const id = siteOf(type);
      for (const property of propertiesOf(type)) readProperty(id, property, cli);
      const { args = [], keywords = new Map<string, Syntax>() } = attributeOf(type, "Command") ?? {};
      if (!attributeOf(type, "Command") && !/\bOnExecute(Async)?\(/.test(type.text)) continue;
      if (/\babstract\b/.test(type.textBefore(type.field("name")))) continue;
      const derived = recase(type.field("name")?.text.replace(/(?<=.)Command$/, "") ?? "", "kebab");
      cli.make(type, {
        name: literalAt(args[0] ?? keywords.get("Name")) ?? derived,
        aliases: args.slice(1).map((alias) => literalAt(alias) ?? null),
        help: literalAt(keywords.get("Description")),
        hidden: isHidden(keywords),
      });
      for (const { args: types } of annotationsOf(type).filter(({ name }) => name === "Subcommand"))
        for (const each of types)
          if (each.type === "typeof_expression") cli.subcommand(id, `=${each.children[0]?.text}`);
    }
  },
};

import { recase } from "../../../facts/casing.ts";
import { type CliBuilder, type Framework, siteOf } from "../../../facts/cli/builder.ts";
import type { Ref } from "../../../facts/cli/drafts.ts";
import type { Syntax } from "../../../facts/syntax/tree.ts";
import { joined, type Value } from "../../../facts/value.ts";
import { attributeSettings, innerType, itemsDeriving } from "../attributes.ts";
import { rustDoc } from "../outline.ts";

const setting = (item: Syntax, key: string): Value | undefined => attributeSettings(item, "argh").get(key)?.[0]?.value;

/** A default is an expression in a string. Only a plain number or string is known. */
function defaultOf(field: Syntax): Value | undefined {
  const code = setting(field, "default");
  const found = typeof code === "string" && /^(?:(-?[\d.]+)|(?:\w+::from\()?"([^"\\]*)"(?:\)|\.\w+\(\))?)$/.exec(code);
  return found ? (found[1] ?? found[2]) : undefined;
}

function readField(owner: Ref, field: Syntax, cli: CliBuilder): void {
  const settings = attributeSettings(field, "argh");
  const type = field.field("type")?.text ?? "";
  const name = field.field("name")?.text.replace(/^r#/, "") ?? "";
  const help = setting(field, "description") ?? rustDoc(field);
  const required = !settings.has("switch") && !settings.has("default") && !/\b(Option|Vec)</.test(type);
  const hidden = settings.has("hidden_help");
  const placeholder = setting(field, "arg_name");
  if (settings.has("subcommand")) cli.include(owner, `=${innerType(field.field("type"))}`);
  else if (settings.has("positional")) {
    const operand = { name: placeholder ?? name, required, variadic: type.includes("Vec<"), help };
    if (!hidden) cli.change(owner, { arguments: [operand] });
  } else if (settings.has("switch") || settings.has("option")) {
    const long = setting(field, "long") ?? recase(name, "kebab");
    cli.flag(owner, field, {
      names: [joined("--", long), setting(field, "short") ?? null],
      value: settings.has("switch") ? undefined : (placeholder ?? long),
      default: defaultOf(field),
      help,
      required,
      hidden,
    });
  }
}

export const argh: Framework = {
  applies: (text) => text.includes("FromArgs") && text.includes("argh"),
  read(cli) {
    for (const item of itemsDeriving(cli.root, "FromArgs")) {
      const id = siteOf(item);
      cli.define(item.field("name")?.text, id);
      if (item.type === "struct_item") {
        const nested = attributeSettings(item, "argh").has("subcommand");
        cli.make(item, { name: setting(item, "name"), help: setting(item, "description") ?? rustDoc(item), nested });
      }
      for (const member of item.field("body")?.children ?? []) {
        const inner = member.type === "enum_variant" && innerType(member.field("body")?.children[0]);
        if (inner) cli.subcommand(id, `=${inner}`);
        else if (member.type === "field_declaration") readField(id, member, cli);
      }
    }
  },
};

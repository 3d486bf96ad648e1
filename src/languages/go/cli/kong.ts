import { splitWords } from "../../../base/text.ts";
import { type CliBuilder, type Framework, siteOf } from "../../../facts/cli/builder.ts";
import type { Ref } from "../../../facts/cli/drafts.ts";
import { callOf } from "../../../facts/syntax/expressions.ts";
import type { Syntax } from "../../../facts/syntax/tree.ts";
import { valueAt } from "../../../facts/syntax/values.ts";
import { tagsOf } from "../struct-tags.ts";
import { fieldsOf, structRef, structsIn, typeOfValue } from "./structs.ts";

function readField(owner: Ref, field: Syntax, cli: CliBuilder): void {
  const [tags, type, declared] = [tagsOf(field), field.field("type"), field.field("name")?.text];
  // A prefix renames every flag below it, and the `kong:"…"` form of a tag is not read.
  if (tags.has("prefix") || tags.has("kong")) return;
  if (!declared || tags.has("embed")) {
    cli.include(owner, structRef(type));
    return;
  }
  if (!/^\p{Lu}/u.test(declared) || !["help", "cmd", "arg", "short"].some((key) => tags.has(key))) return;
  const known = (key: string): string | undefined => (tags.get(key)?.includes("${") ? undefined : tags.get(key));
  const [name, help, hidden] = [tags.get("name") ?? splitWords(declared).join("-"), known("help"), tags.has("hidden")];
  if (tags.has("cmd")) {
    const id = cli.make(field, { name, help, hidden });
    cli.include(id, structRef(type));
    cli.subcommand(owner, id);
  } else if (tags.has("arg")) {
    cli.change(owner, {
      arguments: [
        { name, help, required: !tags.has("optional") && !tags.has("default"), variadic: type?.type === "slice_type" },
      ],
    });
  } else {
    const value =
      type?.text === "bool" || type?.text.endsWith("VersionFlag")
        ? undefined
        : (tags.get("placeholder") ?? name.toUpperCase());
    cli.flag(owner, field, {
      names: [`--${name}`, tags.get("short") ?? null],
      value,
      help,
      hidden,
      default: known("default"),
      env: tags.get("env"),
      choices: known("enum")?.split(/, ?/),
      required: tags.has("required"),
    });
  }
}

export const kong: Framework = {
  applies: (text) => /\/kong"|`(\w+:"[^"]*" )*(cmd|arg):""/.test(text),
  read(cli) {
    for (const type of structsIn(cli)) for (const field of fieldsOf(type)) readField(siteOf(type), field, cli);
    for (const { node, receiver, args } of cli.calls("Parse|New|Must")) {
      const type = typeOfValue(args[0]);
      const description = args.map(callOf).find((call) => call?.name === "Description")?.args[0];
      if (receiver?.text === "kong" && type)
        cli.include(cli.make(node, { help: valueAt(description) }), structRef(type));
    }
  },
};

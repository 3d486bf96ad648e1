import type { CliBuilder, Framework } from "../../../facts/cli/builder.ts";
import type { Ref } from "../../../facts/cli/drafts.ts";
import { type Call, callOf, elementsOf, keyText } from "../../../facts/syntax/expressions.ts";
import { plainString } from "../../../facts/syntax/literals.ts";
import { definitionOf, isClass } from "../../../facts/syntax/scope.ts";
import type { Syntax } from "../../../facts/syntax/tree.ts";
import { isTrue, membersOf, valueAt } from "../../../facts/syntax/values.ts";
import { joined, type Value } from "../../../facts/value.ts";

/** Descriptions are often kept in a hash, or split over several strings. */
function textAt(given: Syntax | undefined): Value | undefined {
  const table = given?.type === "element_reference" && given.children[0] ? definitionOf(given.children[0]) : undefined;
  const node = table ? membersOf(callOf(table)?.receiver ?? table).get(keyText(given?.children[1]) ?? "") : given;
  if (node?.type === "chained_string") return joined(...node.children.map((piece) => valueAt(piece) ?? null));
  const call = callOf(node);
  const words =
    call?.name === "join" && plainString(call.args[0]) === " " && call.receiver && elementsOf(call.receiver);
  return words ? joined(...words.flatMap((word) => [valueAt(word) ?? null, " "])) : valueAt(node);
}

function readOption(owner: Ref, { node, args, keywords }: Call, cli: CliBuilder): void {
  const name = valueAt(args[0]);
  if (typeof name !== "string") return;
  const given = valueAt(keywords.get("default"));
  const type = keyText(keywords.get("type")) ?? (given === "true" || given === "false" ? "boolean" : "string");
  const long = name.replace(/^-+/, "").replaceAll("_", "-");
  const placeholder = valueAt(keywords.get("banner")) ?? (type === "numeric" ? "N" : name.toUpperCase());
  cli.flag(owner, node, {
    names: [
      long,
      valueAt(keywords.get("aliases")) ?? null,
      type === "boolean" && given === "true" ? `--no-${long}` : null,
    ],
    value: type === "boolean" ? undefined : placeholder,
    takes: /^(array|hash)$/.test(type) ? "many" : undefined,
    help: textAt(keywords.get("desc")),
    default: given,
    choices: valueAt(keywords.get("enum")),
    required: isTrue(keywords.get("required")),
    hidden: isTrue(keywords.get("hide")),
  });
}

/** The other words for each method, from `map "ls" => :list`. */
function aliasesIn(calls: readonly Call[]): Map<string | undefined, Value[]> {
  const aliases = new Map<string | undefined, Value[]>();
  for (const { node } of calls.filter(({ name }) => name === "map")) {
    for (const [words, method] of (node.field("arguments")?.children ?? []).map(({ children }) => children)) {
      const known = aliases.get(keyText(method)) ?? [];
      aliases.set(keyText(method), known);
      known.push(...[valueAt(words) ?? null].flat());
    }
  }
  return aliases;
}

function readClass(type: Syntax, cli: CliBuilder): void {
  const members = type.field("body")?.children ?? [];
  const calls = members.flatMap((member) => callOf(member) ?? []).filter(({ receiver }) => !receiver);
  if (!calls.some(({ name, args }) => name === "desc" && args.length === 2 && plainString(args[0]))) return;
  const owner = cli.make(type);
  const aliases = aliasesIn(calls);
  cli.define(type.field("name")?.text.replace(/.*::/, ""), owner);
  // Each declaration is about the next method or subcommand.
  let pending: Call[] = [];
  for (const member of members) {
    const call = callOf(member);
    if (call?.name === "class_option") readOption(owner, call, cli);
    if (call && /^(desc|(method_)?option)$/.test(call.name)) pending.push(call);
    const isGroup = call?.name === "subcommand";
    if (member.type !== "method" && !isGroup) continue;
    const description = pending.find(({ name }) => name === "desc");
    const method = keyText(isGroup ? call.args[0] : member.field("name"));
    if (description && method) {
      const usage = plainString(description.args[0]) ?? "";
      const [word = ""] = usage.split(" ");
      const others = aliases.get(method) ?? [];
      // Thor finds a command by its method, whatever its usage says.
      const name = word.replaceAll("-", "_") === method || others.includes(word) ? word : method;
      const id = cli.make(description.node, {
        name,
        usage: isGroup ? undefined : usage,
        help: textAt(description.args[1]),
        aliases: others.filter((other) => other !== name),
        hidden: isTrue(description.keywords.get("hide")),
        nested: true,
      });
      cli.subcommand(owner, id);
      if (isGroup) cli.include(id, `=${call.args[1]?.text.replace(/.*::/, "")}`);
      for (const option of pending) if (option !== description) readOption(id, option, cli);
    }
    pending = [];
  }
}

/** A class may inherit from Thor by way of another, so it is told by its `desc` calls. */
export const thor: Framework = {
  applies: (text) => /^[ \t]*desc[ (]+(["'])[^"'\n]*\1,/m.test(text),
  read(cli) {
    for (const type of new Set(cli.root.find(/\bclass /g)))
      if (isClass(type) && type.field("superclass")) readClass(type, cli);
  },
};

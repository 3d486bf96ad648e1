import type { Framework } from "../../../facts/cli/builder.ts";
import { callOf } from "../../../facts/syntax/expressions.ts";
import { bindingsIn, isClass } from "../../../facts/syntax/scope.ts";
import type { Syntax } from "../../../facts/syntax/tree.ts";
import { isTrue, membersOf, valueAt } from "../../../facts/syntax/values.ts";

/** Each name, with the kind of value that it takes and its settings. One that is imported is passed over. */
function entriesOf(
  table: Syntax | undefined,
): { name: string; node: Syntax; kind: string; settings: Map<string, Syntax> }[] {
  return [...membersOf(table)].flatMap(([name, node]) => {
    const call = callOf(node);
    return call && /^(Flags|flags|Args)$/.test(call.receiver?.text ?? "")
      ? [{ name, node, kind: call.name, settings: membersOf(call.args[0]) }]
      : [];
  });
}

/** A command is named after its file. One in a topic's folder is left out, since the manifest sets what joins their names. */
export const oclif: Framework = {
  applies: (text) => /["']@oclif\/(core|command)["']/.test(text),
  read(cli) {
    const word = /(?:^|\/)commands\/([\w-]+)(?:\/index)?\.[cm]?[jt]s$/.exec(cli.root.file.path)?.[1];
    const [type] = cli.root.find(/\bclass\s/g).filter(isClass);
    if (!word || word === "index" || !type) return;
    const member = (name: string): Syntax | undefined => bindingsIn(type).get(name)?.[0]?.value;
    const id = cli.make(type, {
      name: word,
      help: valueAt(member("summary") ?? member("description")),
      hidden: isTrue(member("hidden")),
      arguments: entriesOf(member("args")).map(({ name, settings }) => ({
        name,
        required: !!isTrue(settings.get("required")),
        variadic: false,
        help: valueAt(settings.get("description")),
      })),
    });
    cli.subcommand(cli.make(cli.root, { id: "@oclif", shared: true }), id);
    for (const { name, node, kind, settings } of entriesOf(member("flags"))) {
      const setting = (key: string): ReturnType<typeof valueAt> => valueAt(settings.get(key));
      cli.flag(id, node, {
        names: [`--${name}`, setting("char") ?? null],
        value: /^(boolean|help|version)$/.test(kind) ? undefined : "value",
        help: setting("summary") ?? setting("description"),
        default: setting("default"),
        choices: setting("options"),
        env: setting("env"),
        required: isTrue(settings.get("required")),
        hidden: isTrue(settings.get("hidden")),
      });
    }
  },
};

import type { Framework } from "../../../facts/cli/builder.ts";
import { valueAt } from "../../../facts/syntax/values.ts";
import { joined } from "../../../facts/value.ts";

// Abseil's flags, which TensorFlow 1 offers as `tf.app.flags`. All modules of a process share them.

const DEFINITION = "DEFINE_(?:string|integer|float|bool(?:ean)?|enum|list|multi_string)";

export const absl: Framework = {
  applies: (text) => /\bflags\.DEFINE_/.test(text),
  read(cli) {
    for (const { node, name, args, keywords } of cli.calls(DEFINITION)) {
      const given = (key: string, at: number): ReturnType<typeof valueAt> => valueAt(keywords.get(key) ?? args[at]);
      const [isEnum, type] = [name.endsWith("enum"), name.slice("DEFINE_".length)];
      cli.flag(cli.make(node, { id: "@flags", shared: true }), node, {
        names: [joined("--", given("name", 0) ?? null)],
        value: type.startsWith("bool") ? undefined : isEnum ? "value" : type.replace("multi_", ""),
        default: given("default", 1),
        choices: isEnum ? given("enum_values", 2) : undefined,
        help: given("help", isEnum ? 3 : 2),
      });
    }
  },
};

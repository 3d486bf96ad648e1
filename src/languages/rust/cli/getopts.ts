import type { Framework } from "../../../facts/cli/builder.ts";
import { plainString } from "../../../facts/syntax/literals.ts";
import { valueAt } from "../../../facts/syntax/values.ts";

/** Each method takes a letter, a name and a help, and then the name of the value, if the flag has one. */
export const getopts: Framework = {
  applies: (text) => /\bgetopts\b/.test(text),
  read(cli) {
    for (const { node, name, args } of cli.calls("optflag|optflagmulti|optflagopt|optopt|optmulti|reqopt")) {
      const [letter, long, help, hint] = args;
      if (!help) continue;
      cli.flag(cli.make(node, { id: "@Getopts", shared: true }), node, {
        names: [long, letter].map((each) => plainString(each) || null),
        value: hint && (plainString(hint) || "value"),
        takes: name === "optflagopt" ? "optional" : undefined,
        help: valueAt(help),
        required: name === "reqopt",
      });
    }
  },
};

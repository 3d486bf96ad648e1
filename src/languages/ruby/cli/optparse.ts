import type { Framework } from "../../../facts/cli/builder.ts";
import { callOf } from "../../../facts/syntax/expressions.ts";
import { plainString } from "../../../facts/syntax/literals.ts";

const SPELLING = /^(--?(?:\[no-\])?[\w?][\w-]*)[ =]?(.*)$/;

/** Ruby's OptionParser. A file's `on` calls are taken for one command only where it makes one parser. */
export const optparse: Framework = {
  applies: (text) => text.includes("OptionParser"),
  read(cli) {
    const parsers = cli.root.find(/\bOptionParser(?=\.new)/g);
    const owner = parsers.length === 1 && parsers[0] ? cli.make(parsers[0]) : undefined;
    for (const word of cli.root.find(/(?<=\.)on(_tail|_head)?\b/g)) {
      const call = callOf(word.parent);
      const texts = call?.args.flatMap((argument) => plainString(argument) ?? []) ?? [];
      const spellings = texts.map((text) => SPELLING.exec(text)).filter((match) => match !== null);
      if (!call || spellings.length === 0) continue;
      const value = spellings.map((match) => match[2]).find(Boolean);
      cli.flag(owner, call.node, {
        names: spellings.flatMap(([, name = ""]) => [
          ...new Set([name.replace("[no-]", ""), name.replace("[no-]", "no-")]),
        ]),
        value: value?.replace(/[[\]<>=]/g, ""),
        takes: value?.startsWith("[") ? "optional" : undefined,
        help: texts.filter((text) => !SPELLING.test(text)).join(" ") || undefined,
      });
    }
  },
};

import { uniqueBy } from "../base/collections.ts";
import { isPlatformVariable, NAME } from "../drift/code/words.ts";
import type { Page } from "../drift/docs/page.ts";
import type { Facts } from "../facts/facts.ts";
import { isAuxiliary } from "../facts/link/reach.ts";
import type { Unmentioned } from "./report.ts";

/** The public commands, flags and settings that no doc names. */
export function unmentionedIn(facts: Facts, pages: readonly Page[]): Unmentioned[] {
  const said = new Set(pages.flatMap(({ text }) => text.match(NAME) ?? []));
  const own = facts.where(({ file }) => !isAuxiliary(file));
  const found = [
    ...own
      .of("command")
      .filter(({ program, hidden, path }) => program && !hidden && path.length > 0 && !said.has(path.at(-1) ?? ""))
      .map(
        ({ file, line, program, path }): Unmentioned => ({
          kind: "command",
          file,
          line,
          name: [program, ...path].join(" "),
        }),
      ),
    ...own
      .of("flag")
      .filter(
        ({ program, hidden, name, aliases }) =>
          program && !hidden && !/^--(help|version)$/.test(name) && ![name, ...aliases].some((each) => said.has(each)),
      )
      .map(
        ({ file, line, name, program, command }): Unmentioned => ({
          kind: "flag",
          file,
          line,
          name,
          owner: [program, ...command].join(" "),
        }),
      ),
    ...own
      .of("env")
      .filter(({ name }) => !said.has(name) && !isPlatformVariable(name))
      .map(({ file, line, name }): Unmentioned => ({ kind: "env", file, line, name })),
    ...own
      .of("option")
      .filter(({ name, deprecated }) => !deprecated && !said.has(name))
      .map(({ file, line, name, parent }): Unmentioned => ({ kind: "option", file, line, name, owner: parent })),
  ];
  return uniqueBy(found, ({ name, owner }) => `${owner} ${name}`);
}

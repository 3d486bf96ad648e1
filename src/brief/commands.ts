import { groupBy, uniqueBy } from "../base/collections.ts";
import type { Facts } from "../facts/facts.ts";
import type { CommandFact, FlagFact } from "../facts/types.ts";

export interface CommandWithFlags extends CommandFact {
  /** The whole command, as it is typed. */
  name: string;
  flags: FlagFact[];
}

/** A program's commands as its help shows them, each with its own flags. The program itself comes first. */
export function visibleCommands(facts: Facts, program: string): CommandWithFlags[] {
  const declared = facts.of("command").filter((command) => command.program === program);
  const flags = facts.of("flag").filter((flag) => flag.program === program && !flag.hidden);
  const flagsByCommand = groupBy(flags, ({ command }) => command.join(" "));
  const hidden = new Set(declared.filter((command) => command.hidden).map(({ path }) => path.join(" ")));
  // Some frameworks declare flags and no command at all.
  const implied = flags.map(
    ({ file, line, command }): CommandFact => ({
      kind: "command",
      file,
      line,
      path: command,
      arguments: [],
      aliases: [],
    }),
  );
  // Cargo runs `cargo-release release` when the user types `cargo release`.
  const isCargoCommand =
    declared.length > 1 && declared.every(({ path: [first] }) => !first || program === `cargo-${first}`);
  const commands = uniqueBy([...declared, ...implied], ({ path }) => path.join(" "))
    .filter(({ path }) => !path.some((_, index) => hidden.has(path.slice(0, index + 1).join(" "))))
    .filter(({ path }) => !isCargoCommand || path.length > 0)
    .map((command) => ({
      ...command,
      path: command.path.slice(isCargoCommand ? 1 : 0),
      name: [isCargoCommand ? "cargo" : program, ...command.path].join(" "),
      flags: uniqueBy(flagsByCommand.get(command.path.join(" ")) ?? [], ({ name }) => name),
    }));
  const families = [...groupBy(commands, ({ path }) => path[0])];
  return families
    .sort(([a], [b]) => Number(a !== undefined) - Number(b !== undefined))
    .flatMap(([, family]) => family.sort((a, b) => a.path.length - b.path.length));
}

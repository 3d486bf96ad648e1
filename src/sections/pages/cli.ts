import { type CommandWithFlags, visibleCommands } from "../../brief/commands.ts";
import { firstParagraph } from "../../brief/comments.ts";
import { blocks, code, heading, inline } from "../../markdown/render.ts";
import { commandTable, optionTables, synopsis } from "../material/command-reference.ts";
import { asSentence } from "../material/wording.ts";
import type { Section } from "../section.ts";

function entry(command: CommandWithFlags, all: readonly CommandWithFlags[], depth: number): string {
  const children = all.filter(
    ({ name, path }) => path.length === command.path.length + 1 && name.startsWith(`${command.name} `),
  );
  return blocks(
    heading(depth, code(command.name)),
    asSentence(inline(firstParagraph(command.help))),
    synopsis(command, children.length > 0),
    children.length > 0 && commandTable(children),
    optionTables(command),
  );
}

export const cliReference: Section = {
  id: "cli-reference",
  heading: "Command-line reference",
  draft({ programs, facts, depth }) {
    const commands = programs.flatMap(({ name }) => visibleCommands(facts, name));
    if (commands.length === 0) return undefined;
    return {
      body: blocks(...commands.map((command) => entry(command, commands, depth + 1))),
      sources: [...commands, ...commands.flatMap(({ flags }) => flags)],
    };
  },
};

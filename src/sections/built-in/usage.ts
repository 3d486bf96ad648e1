import { type CommandWithFlags, visibleCommands } from "../../brief/commands.ts";
import { blocks, code, fence, heading } from "../../markdown/render.ts";
import { isDoc } from "../../repo/paths.ts";
import { actionUsage } from "../material/action-usage.ts";
import { commandExamples } from "../material/command-examples.ts";
import { commandTable, optionTables, synopsis } from "../material/command-reference.ts";
import { libraryExample } from "../material/library-example.ts";
import { folded, pathLink, shell } from "../material/wording.ts";
import type { Draft, Section, SectionScope } from "../section.ts";

// More rows than this would push the rest of the README off the screen, so they are folded.
const MAX_OPEN_FLAGS = 30;
const MAX_OPEN_COMMANDS = 5;
const MAX_FLAGS = 400;

function subcommandOptions(commands: readonly CommandWithFlags[], depth: number): string {
  const count = commands.reduce((sum, { flags }) => sum + flags.length, 0);
  if (count > MAX_FLAGS) return "";
  const parts = commands.map(
    (command) => optionTables(command) && blocks(heading(depth, code(command.name)), optionTables(command)),
  );
  if (count <= MAX_OPEN_FLAGS && parts.filter(Boolean).length <= MAX_OPEN_COMMANDS) return blocks(...parts);
  return folded("The options of each command", blocks(...parts));
}

async function programUsage(scope: SectionScope, program: string, depth: number): Promise<Draft | undefined> {
  const commands = visibleCommands(scope.facts, program);
  const root = commands.find(({ path }) => path.length === 0);
  const subcommands = commands.filter((command) => command !== root);
  if (subcommands.length === 0 && !root?.flags.length && !root?.arguments.length) return undefined;
  const examples = await commandExamples(scope, commands);
  const rootOptions = root && optionTables(root);
  return {
    body: blocks(
      root && synopsis(root, subcommands.length > 0),
      examples.length > 0 && blocks("For example:", shell(examples.map(({ text }) => text))),
      subcommands.length > 0 && commandTable(subcommands),
      rootOptions && root.flags.length > MAX_OPEN_FLAGS
        ? folded(`${root.flags.length} options`, rootOptions)
        : rootOptions,
      subcommandOptions(subcommands, depth + 1),
    ),
    sources: [...commands, ...commands.flatMap(({ flags }) => flags)],
  };
}

async function libraryUsage(scope: SectionScope): Promise<Draft | undefined> {
  const example = await libraryExample(scope);
  if (!example) return undefined;
  const origin = `From ${isDoc(example.file) ? "the guide " : ""}${pathLink(scope, example.file)}:`;
  return { body: blocks(origin, fence(example.language, example.text)), sources: [example] };
}

export const usage: Section = {
  id: "usage",
  heading: "Usage",
  async draft(scope) {
    const { main, programs, depth } = scope;
    if (main?.ecosystem === "action") return actionUsage(scope, main);
    const ways = [
      ...programs.map(({ name }) => ({ title: code(name), draft: (at: number) => programUsage(scope, name, at) })),
      { title: "As a library", draft: () => libraryUsage(scope) },
    ];
    const drafted = await Promise.all(ways.map(({ draft }) => draft(depth)));
    const found = ways.filter((_, index) => drafted[index]);
    const [first, ...others] = drafted.filter((draft) => draft !== undefined);
    if (!first) return undefined;
    const further = await Promise.all(
      found.slice(1).map(async ({ title, draft }) => blocks(heading(depth + 1, title), (await draft(depth + 1))?.body)),
    );
    return { body: blocks(first.body, ...further), sources: [first, ...others].flatMap(({ sources }) => sources) };
  },
};

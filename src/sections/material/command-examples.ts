import { uniqueBy } from "../../base/collections.ts";
import type { Location } from "../../base/plan.ts";
import { holdsSecret } from "../../base/secrets.ts";
import type { CommandWithFlags } from "../../brief/commands.ts";
import type { Profile } from "../../brief/profile.ts";
import { guideBlocks } from "./code-blocks.ts";

const MAX_EXAMPLES = 4;
const MAX_LENGTH = 100;
// Pasted output often starts with the program's name.
const SENTENCE = /( [a-z]+){5}| [A-Za-z]+[.:!?]$| (is|will|can|has|was|does) /;

/** The command that a line runs, if the line is simple and every subcommand and flag in it exists. */
function commandRunBy(line: string, commands: readonly CommandWithFlags[]): CommandWithFlags | undefined {
  const bare = line.replace(/"[^"$`]*"|'[^']*'/g, "text").replace(/\s#.*/, "");
  if (line.length > MAX_LENGTH || /[|&;<>`$\\"'[\]{}]|\.\.\.(\s|$)/.test(bare) || holdsSecret(line)) return undefined;
  if (SENTENCE.test(bare)) return undefined;
  const chain = commands.filter(({ name }) => `${bare} `.startsWith(`${name} `));
  const command = chain.at(-1);
  if (!command) return undefined;
  const known = new Set(chain.flatMap(({ flags }) => flags.flatMap(({ name, aliases }) => [name, ...aliases])));
  const words = bare.slice(command.name.length).split(/\s+/).filter(Boolean);
  const flagsExist = words.every((word) => !word.startsWith("-") || known.has(word.replace(/=.*/, "")));
  const strayWord = words[0] && !words[0].startsWith("-") && command.arguments.length === 0;
  return flagsExist && !strayWord && (words.length > 0 || command.path.length > 0) ? command : undefined;
}

/** Invocations that the code or the guides give, one for each command where there are several. */
export async function commandExamples(
  profile: Profile,
  commands: readonly CommandWithFlags[],
): Promise<(Location & { text: string })[]> {
  const inCode = commands.flatMap(({ file, line, examples = [] }) => examples.map((text) => ({ file, line, text })));
  const inGuides = (await guideBlocks(profile)).filter(({ language }) =>
    /^(sh|bash|shell|console|zsh|)$/.test(language),
  );
  const sound = [...inCode, ...inGuides]
    .flatMap(({ file, line, text }) =>
      text.split("\n").map((each) => ({ file, line, text: each.trim().replace(/^\$ +/, "") })),
    )
    .map((example) => ({ ...example, command: commandRunBy(example.text, commands) }))
    .filter(({ command }) => command);
  // The table of commands already shows each one bare.
  if (sound.every(({ command, text }) => text === command?.name)) return [];
  return uniqueBy(sound, ({ command, text }) => (commands.length > 1 ? command : text)).slice(0, MAX_EXAMPLES);
}

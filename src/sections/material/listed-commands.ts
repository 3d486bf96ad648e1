import { holdsSecret } from "../../base/secrets.ts";
import { escapeRegExp } from "../../base/text.ts";
import { visibleCommands } from "../../brief/commands.ts";
import type { Profile } from "../../brief/profile.ts";
import type { ProgramFact } from "../../facts/types.ts";
import { code, inline, table } from "../../markdown/render.ts";

const MIN_COMMANDS = 3;
const MAX_COMMANDS = 40;

/** The subcommands that a program picks by hand, from the lines of its help that start with its name. */
export async function listedCommands({ facts, material }: Profile, { name, entry }: ProgramFact): Promise<string> {
  const commands = visibleCommands(facts, name);
  if (!entry || commands.some(({ path, forms, notes }) => path.length > 0 || forms || notes)) return "";
  const source = (await material.snapshot.read(entry)) ?? "";
  const row = new RegExp(
    String.raw`^ {1,8}(${escapeRegExp(name)} ([a-z][\w-]*)(?: [\w.<>[\]|-]+){0,6}?)(?: {2,60}(?:[#-] )?| # )(\w[^\n\\"\`%$]{0,120})$`,
    "gm",
  );
  const rows = [...source.matchAll(row)]
    // A word that the code has nowhere else is an example's value.
    .filter(([line, , word]) => !holdsSecret(line) && (source.includes(`"${word}"`) || source.includes(`'${word}'`)))
    .map(([, form = "", , purpose = ""]) => [code(form), inline(purpose.trim())]);
  return rows.length >= MIN_COMMANDS && rows.length <= MAX_COMMANDS ? table(["Command", "Description"], rows) : "";
}

import { roleOf } from "../facts/roles.ts";
import type { ScriptFact } from "../facts/types.ts";
import { languageOfPath } from "../languages/index.ts";
import type { Launch } from "../languages/setup.ts";
import { isInside } from "../repo/paths.ts";
import type { Profile } from "./profile.ts";

const SEEDS = /seed(s|er|data)?\.\w+$/i;
const MAX_SEED_FILES = 10;
const MIGRATES = /^(db[-_:]?)?migrat(e|ions?)([-_:]?(up|run))?$/;

/** A task for setting up often stops short of the database, and to migrate twice does no harm. */
export function migrationsAfter({ command = "" }: ScriptFact, { migrations = [] }: Launch): string[] {
  return /migrat|db:/.test(command) || migrations.some((step) => command.includes(step)) ? [] : migrations;
}

/** The project's own way to make its tables, where its framework has none: a task, a subcommand or a flag. */
export function ownMigration(
  { checkout, facts }: Profile,
  { migrations = [], migratesItself, run, program, beforeFlags = "" }: Launch,
): string[] {
  if (migrations.length > 0 || migratesItself) return [];
  const task = ["make", "just", "task"].map((runner) => checkout.script(MIGRATES, runner)).find(Boolean);
  if (task && !task.operands?.length) return [`${task.runner} ${task.name}`];
  const commands = facts.of("command").filter((each) => program && each.program === program);
  const command = ["migrate up", "migrate"].find((words) => commands.some(({ path }) => path.join(" ") === words));
  if (command) return [`${run.replace(/ (serve|server|web|start)$/, "")}${beforeFlags} ${command}`];
  const flag = facts.of("flag").find((each) => program && each.program === program && /^-+migrate$/.test(each.name));
  return flag && !flag.value && flag.command.length === 0 ? [`${run}${beforeFlags} ${flag.name}`] : [];
}

/** A login is a secret, so the reader is only shown where it is. */
export async function seedsWithAccounts({ material: { snapshot }, folder }: Profile): Promise<string | undefined> {
  const files = snapshot.files.filter(
    (file) => isInside(file, folder) && SEEDS.test(file) && languageOfPath(file) && !roleOf(file),
  );
  for (const file of files.slice(0, MAX_SEED_FILES))
    if (/^(?![ \t]{0,40}(#|\/\/)).*password\w*\W{1,8}(\w+\W{1,4}){0,2}["']/im.test((await snapshot.read(file)) ?? ""))
      return file;
  return undefined;
}

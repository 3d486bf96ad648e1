import { posix } from "node:path";
import { roleOf } from "../facts/roles.ts";
import type { ScriptFact } from "../facts/types.ts";
import { languageOfPath } from "../languages/index.ts";
import type { Launch } from "../languages/setup.ts";
import { code } from "../markdown/render.ts";
import { isInside } from "../repo/paths.ts";
import type { Chore } from "./chores.ts";
import { fromFolder, isProduct, type Profile } from "./profile.ts";

const MAX_SCHEMA_FILES = 10;
/** Frameworks and images apply the SQL in such folders by themselves. */
const APPLIED = /migrat|resources\/|initdb|drizzle|prisma|supabase/i;
const MAX_SEARCHED = 400;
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

/** The one file of SQL that makes the tables, where no file of the project names it and so none applies it. */
export async function schemaChores({ material: { snapshot }, folder, parts, language }: Profile): Promise<Chore[]> {
  const own = snapshot.files.filter(
    (file) => isInside(file, folder) && !roleOf(file) && !parts.some((part) => isInside(file, part.folder)),
  );
  const candidates = own.filter((file) => file.endsWith(".sql"));
  if (candidates.length > MAX_SCHEMA_FILES || candidates.some((file) => APPLIED.test(file))) return [];
  const texts = await Promise.all(candidates.map((file) => snapshot.read(file)));
  const [schema, ...others] = candidates.filter((_, at) => /^\s{0,20}CREATE TABLE /im.test(texts[at] ?? ""));
  const sources = own.filter((file) => languageOfPath(file) === language && isProduct(fromFolder(folder, file)));
  if (!schema || others.length > 0 || sources.length > MAX_SEARCHED) return [];
  for (const file of sources) if ((await snapshot.read(file))?.includes(posix.basename(schema))) return [];
  return [{ text: `load ${code(fromFolder(folder, schema))} into the database` }];
}

import { posix } from "node:path";
import { holdsSecret } from "../../base/secrets.ts";
import { visibleCommands } from "../../brief/commands.ts";
import type { Profile } from "../../brief/profile.ts";
import { blocks, fence } from "../../markdown/render.ts";
import { folderOf } from "../../repo/paths.ts";
import type { Draft } from "../section.ts";
import { folded, isQuotable } from "./wording.ts";

const NAMES = ["help.txt", "usage.txt", "USAGE", "USAGE.txt"];
const MAX_OPEN_LINES = 40;
const MAX_LENGTH = 20_000;

/** The help of a program that declares no flags and prints a file instead. */
export async function helpFile({ programs, facts, material: { snapshot } }: Profile): Promise<Draft | undefined> {
  const [program, other] = programs;
  if (!program?.entry || other || visibleCommands(facts, program.name).length > 0) return undefined;
  const source = (await snapshot.read(program.entry)) ?? "";
  const file = NAMES.filter((name) => source.includes(name))
    .flatMap((name) => [program.entry ?? "", program.file].map((near) => posix.join(folderOf(near), name)))
    .find((path) => snapshot.has(path));
  const text = file && (await snapshot.read(file))?.trimEnd();
  if (!file || !text || text.length > MAX_LENGTH || holdsSecret(text) || !isQuotable(text)) return undefined;
  const lines = text.split("\n");
  const whole = fence("text", text);
  const body =
    lines.length > MAX_OPEN_LINES ? blocks(fence("text", lines[0] ?? ""), folded("The whole help", whole)) : whole;
  return { body, sources: [{ file, line: 1 }] };
}

import { posix } from "node:path";
import { shellWord } from "../../base/text.ts";
import type { Profile } from "../../brief/profile.ts";
import { blocks } from "../../markdown/render.ts";
import { folderOf } from "../../repo/paths.ts";
import { shell } from "./wording.ts";

/** Commands, after those that bring a reader into a fresh clone where the repository's address is known. */
export function inClone({ url, folder, material: { line } }: Profile, commands: readonly string[]): string {
  if (!url) return blocks("In a clone of this repository:", shell(commands));
  const branch = line ? `--branch ${shellWord(line.branch)} ` : "";
  return shell([
    `git clone ${branch}${url}.git`,
    `cd ${shellWord(posix.join(posix.basename(url), folder))}`,
    ...commands,
  ]);
}

/** The commands that build and start the project's own image. None where it has no such image. */
export function dockerCommands({ facts, folder, name }: Profile): string[] {
  const container = facts
    .of("container")
    .find(({ file, runnable }) => runnable && /[Dd]ockerfile$/.test(file) && folderOf(file) === folder);
  const image =
    name
      .toLowerCase()
      .replace(/[^a-z\d]+/g, "-")
      .replace(/^-|-$/g, "") || "app";
  const ports = (container?.ports ?? []).filter((port) => /^\d+$/.test(port)).map((port) => `-p ${port}:${port} `);
  return container ? [`docker build -t ${image} .`, `docker run --rm ${ports.join("")}${image}`] : [];
}

import { posix } from "node:path";
import { uniqueBy } from "../../base/collections.ts";
import type { Ecosystem, PackageFact } from "../../facts/types.ts";
import { blocks, code, fence } from "../../markdown/render.ts";
import { folderOf } from "../../repo/paths.ts";
import { managerOf } from "./clone.ts";
import { visibleCommands } from "./commands.ts";
import { fromFolder, type Profile } from "./profile.ts";
import { isLibrary } from "./public-api.ts";
import { shell, shellWord } from "./wording.ts";

export interface Published extends Profile {
  main: PackageFact & { name: string };
  /** On a release branch, the leading numbers of its versions. */
  series?: string;
}

/** A package with a program and an API gets both commands. */
function programAndLibrary(profile: Published, program: readonly string[], library: string): string {
  // Many a library ships a helper program that takes no commands or flags.
  const isMinor =
    !/\bcli\b|command.line/i.test(profile.main.description ?? "") &&
    isLibrary(profile) &&
    profile.programs.every(({ name }) => visibleCommands(profile.facts, name).length === 0);
  if (profile.programs.length === 0 || (isMinor && profile.main.ecosystem === "npm")) return shell([library]);
  return blocks(shell(program), isLibrary(profile) && blocks("As a library:", shell([library])));
}

async function npm(profile: Published): Promise<string> {
  const manager = await managerOf(profile, "npm");
  const spec = shellWord(profile.series ? `${profile.main.name}@${profile.series}` : profile.main.name);
  const add = manager === "npm" ? "npm install" : `${manager} add`;
  // Yarn has had no global installs since version 2.
  return programAndLibrary(profile, [`${add} ${manager === "yarn" ? "--dev" : "--global"} ${spec}`], `${add} ${spec}`);
}

async function python(profile: Published): Promise<string> {
  const { main, series, programs, facts } = profile;
  const manager = await managerOf(profile, "python");
  const add = manager === "pip" || manager === "pipenv" ? `${manager} install` : `${manager} add`;
  const requirement = (extra = ""): string => shellWord(`${main.name}${extra}${series ? `==${series}.*` : ""}`);
  const extras = uniqueBy(
    facts
      .of("dependency")
      .flatMap(({ scope, file, group }) => (scope === "optional" && file === main.file && group) || []),
    String,
  ).filter((extra) => !/^(dev|tests?|testing|docs?|lint|typing)$/.test(extra));
  const install = programs.length > 0 ? (manager === "uv" ? "uv tool install" : "pip install") : add;
  return blocks(
    shell([`${install} ${requirement()}`]),
    extras.length > 0 &&
      `Optional features come as extras (${extras.map(code).join(", ")}), as in ${code(`${install} ${requirement(`[${extras[0]}]`)}`)}.`,
  );
}

function go(profile: Published): string {
  const { main, series, programs } = profile;
  const programPaths = programs.map(({ entry, file }) =>
    posix.join(main.name, folderOf(fromFolder(folderOf(main.file), entry ?? file))),
  );
  return programAndLibrary(
    profile,
    programPaths.map((path) => `go install ${shellWord(`${path}@${series ? `v${series}` : "latest"}`)}`),
    `go get ${shellWord(series ? `${main.name}@v${series}` : main.name)}`,
  );
}

function cargo(profile: Published): string {
  const spec = shellWord(profile.series ? `${profile.main.name}@~${profile.series}` : profile.main.name);
  return programAndLibrary(profile, [`cargo install ${spec}`], `cargo add ${spec}`);
}

export function mavenDependency({ group, name, version }: PackageFact): string {
  const elements = Object.entries({ groupId: group, artifactId: name, version });
  return fence(
    "xml",
    ["<dependency>", ...elements.map(([tag, value]) => `  <${tag}>${value}</${tag}>`), "</dependency>"].join("\n"),
  );
}

function gradle({ main: { group, name, version } }: Published): string {
  return fence("kotlin", `implementation("${group}:${name}:${version}")`);
}

/** How a package is installed from its ecosystem's registry. */
export const REGISTRY_INSTALL: Record<
  Exclude<Ecosystem, "action">,
  (profile: Published) => string | Promise<string>
> = { npm, python, go, cargo, gradle, maven: ({ main }) => mavenDependency(main) };

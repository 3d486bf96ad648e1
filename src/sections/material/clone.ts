import { posix } from "node:path";
import type { PackageManagerFact } from "../../facts/types.ts";
import { folderOf, isInside } from "../../repo/paths.ts";
import type { Profile } from "./profile.ts";
import { shellWord } from "./wording.ts";

type Manager = PackageManagerFact["name"] | "pip";

const MANAGERS: Record<"npm" | "python", readonly Manager[]> = {
  npm: ["npm", "pnpm", "yarn", "bun"],
  python: ["pip", "uv", "poetry", "pdm", "pipenv"],
};

/** The commands that bring a reader into a fresh clone. None where the repository's address is not known. */
export function cloneCommands({ url, folder, material: { line } }: Profile): string[] {
  if (!url) return [];
  const branch = line ? `--branch ${shellWord(line.branch)} ` : "";
  return [`git clone ${branch}${url}.git`, `cd ${shellWord(posix.join(posix.basename(url), folder))}`];
}

/** The package manager that the project uses. In a workspace, the root's counts for every member. */
export async function managerOf(profile: Profile, ecosystem: keyof typeof MANAGERS): Promise<Manager> {
  const nearest = (await profile.material.facts())
    .of("package-manager")
    .filter(({ name, file }) => MANAGERS[ecosystem].includes(name) && isInside(`${profile.folder}/`, folderOf(file)))
    .sort((a, b) => folderOf(b.file).length - folderOf(a.file).length);
  return nearest[0]?.name ?? (ecosystem === "npm" ? "npm" : "pip");
}

/** Maven or Gradle, through the project's wrapper where it has one. */
export function javaTool({ material, folder }: Profile, ecosystem: "maven" | "gradle"): string {
  const [tool, wrapper] = ecosystem === "maven" ? ["mvn", "mvnw"] : ["gradle", "gradlew"];
  return material.snapshot.has(posix.join(folder, wrapper)) ? `./${wrapper}` : tool;
}

const PYTHON_SET_UP: Partial<Record<Manager, string>> = {
  uv: "uv sync",
  poetry: "poetry install",
  pdm: "pdm install",
  pipenv: "pipenv install",
};

/** What installs a Python project's dependencies in a clone. `pipArguments` serve a project without a manager. */
export function pythonSetUp(manager: Manager, pipArguments: string): string {
  return PYTHON_SET_UP[manager] ?? `pip install ${pipArguments}`;
}

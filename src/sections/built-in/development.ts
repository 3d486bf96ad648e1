import { posix } from "node:path";
import { escapeRegExp } from "../../base/text.ts";
import type { DependencyFact, ScriptFact } from "../../facts/types.ts";
import { blocks, code, table } from "../../markdown/render.ts";
import { folderOf, isInside, isTest } from "../../repo/paths.ts";
import { javaTool, managerOf, pythonSetUp } from "../material/clone.ts";
import { isSourceOf } from "../material/profile.ts";
import { shell, shellWord, summary } from "../material/wording.ts";
import type { Section, SectionScope } from "../section.ts";

const MAX_TASKS = 12;
const EVERYDAY = [/^(build|compile)$/, /^tests?$/, /^lint$/, /^(check|typecheck)$/, /^(fmt|format)$/, /^(dev|start)$/];
// Package managers run these themselves, and releasing is not a contributor's job.
const NOT_FOR_CONTRIBUTORS = /^(pre|post)(?!view|ttier|css)|^(install|version)$|release|publish|deploy|^[_.]/;

/** What installs the project together with the list that pytest is in. */
function pipArguments(pytest: DependencyFact | undefined): string {
  if (!pytest) return "-e .";
  const { scope, group, file } = pytest;
  if (file.endsWith(".txt")) return `-e . -r ${shellWord(posix.basename(file))}`;
  if (scope === "optional" && group) return `-e ${shellWord(`.[${group}]`)}`;
  if (scope !== "dev") return "-e .";
  return group && file.endsWith("pyproject.toml") ? `-e . --group ${shellWord(group)}` : "-e . pytest";
}

async function pythonSteps(scope: SectionScope, hasTests: boolean, hasTasks: boolean): Promise<string[]> {
  const manager = await managerOf(scope, "python");
  const pytest = (await scope.material.facts())
    .of("dependency")
    .find(({ name, file }) => name === "pytest" && folderOf(file) === scope.folder);
  if (!hasTasks && !(pytest && hasTests)) return [];
  const install = pipArguments(pytest);
  const test = manager === "pip" ? "pytest" : `${manager} run pytest`;
  // The pip that comes with Python may be too old for dependency groups.
  const upgrade = manager === "pip" && install.includes("--group") ? ["pip install --upgrade pip"] : [];
  return [...upgrade, pythonSetUp(manager, install), ...(pytest && hasTests ? [test] : [])];
}

/** The ecosystem's own way to build the project and run its tests. */
async function standardSteps(scope: SectionScope, tasks: readonly ScriptFact[]): Promise<string[]> {
  const { workspace, material, folder } = scope;
  if (!workspace) return [];
  const { ecosystem } = workspace;
  const hasTests = material.snapshot.files.some(
    (file) => isInside(file, folder) && isTest(file) && isSourceOf(ecosystem, file),
  );
  switch (ecosystem) {
    case "npm":
      return tasks.length > 0 ? [`${await managerOf(scope, "npm")} install`] : [];
    case "python":
      return workspace.name ? pythonSteps(scope, hasTests, tasks.length > 0) : [];
    case "go":
      return ["go build ./...", ...(hasTests ? ["go test ./..."] : [])];
    case "cargo":
      return ["cargo build", "cargo test"];
    case "maven":
    case "gradle":
      return hasTests ? [`${javaTool(scope, ecosystem)} test`] : [];
    default:
      return [];
  }
}

function invocation({ runner, name }: ScriptFact, manager: string): string {
  if (runner === "npm")
    return manager === "npm" && /^(test|start)$/.test(name) ? `npm ${name}` : `${manager} run ${shellWord(name)}`;
  return `${{ make: "make", just: "just", task: "task", nox: "nox -s", tox: "tox -e" }[runner]} ${shellWord(name)}`;
}

/** The everyday tasks, and those that the project explains. */
function tasksOf({ facts, folder }: SectionScope): ScriptFact[] {
  const tasks = facts
    .of("script")
    .filter(({ file, name }) => folderOf(file) === folder && !NOT_FOR_CONTRIBUTORS.test(name))
    .filter(({ command }) => !command?.includes("no test specified"));
  const everyday = EVERYDAY.flatMap((names) => tasks.find(({ name }) => names.test(name)) ?? []);
  return [...new Set([...everyday, ...tasks.filter(({ description }) => summary(description))])].slice(0, MAX_TASKS);
}

export const development: Section = {
  id: "development",
  heading: "Development",
  async draft(scope) {
    const tasks = tasksOf(scope);
    const manager = await managerOf(scope, "npm");
    const described = tasks.filter(({ description }) => summary(description));
    const rows = described.map((task) => [code(invocation(task, manager)), summary(task.description)]);
    const others = tasks.filter((task) => !described.includes(task)).map((task) => invocation(task, manager));
    // A project that has its own task for a step wants that used, and not the bare tool.
    const replaced = (step: string): boolean =>
      tasks.some(({ name }) => new RegExp(`^(go|cargo) ${escapeRegExp(name)}\\b`).test(step));
    const steps = [...(await standardSteps(scope, tasks)).filter((step) => !replaced(step)), ...others];
    if (steps.length + rows.length === 0) return undefined;
    return {
      body: blocks(steps.length > 0 && shell(steps), rows.length > 0 && table(["Command", "What it does"], rows)),
      sources: [...(scope.workspace ? [scope.workspace] : []), ...tasks],
    };
  },
};

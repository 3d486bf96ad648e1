import { posix } from "node:path";
import { uniqueBy } from "../../base/collections.ts";
import { redact } from "../../base/secrets.ts";
import type { ScriptFact } from "../../facts/types.ts";
import { blocks, code, table } from "../../markdown/render.ts";
import { folderOf, isInside, isTest } from "../../repo/paths.ts";
import { javaTool, managerOf, pythonSetUp } from "../material/clone.ts";
import { isSourceOf } from "../material/profile.ts";
import { shell, shellWord, summary } from "../material/wording.ts";
import type { Section, SectionScope } from "../section.ts";

const MAX_TASKS = 12;
const MAX_COMMAND_LENGTH = 80;
const EVERYDAY =
  /^(dev|start|run|build|compile|tests?|check|lint|fmt|format|typecheck|types|cover(age)?|bench|docs?|clean)(?![a-z])/;
// Package managers run these themselves, and releasing is not a contributor's job.
const NOT_FOR_CONTRIBUTORS = /^(pre|post)(?!view|ttier|css)|^(install|version)$|release|publish|deploy|^[_.]/;

async function pythonSteps(scope: SectionScope, hasTests: boolean): Promise<string[]> {
  const manager = await managerOf(scope, "python");
  const pytest = (await scope.material.facts())
    .of("dependency")
    .find(({ name, file }) => name === "pytest" && folderOf(file) === scope.folder);
  const source = pytest && posix.basename(pytest.file);
  const pipArguments = source?.endsWith(".txt")
    ? `-e . -r ${shellWord(source)}`
    : pytest?.scope === "optional" && pytest.group
      ? `-e ${shellWord(`.[${pytest.group}]`)}`
      : `-e .${pytest?.scope === "dev" ? " pytest" : ""}`;
  const test = manager === "pip" ? "pytest" : `${manager} run pytest`;
  return [pythonSetUp(manager, pipArguments), ...(pytest && hasTests ? [test] : [])];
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
      return workspace.name && (hasTests || tasks.length > 0) ? pythonSteps(scope, hasTests) : [];
    case "go":
      return ["go build ./...", ...(hasTests ? ["go test ./..."] : [])];
    case "cargo":
      return ["cargo build", "cargo test"];
    case "maven":
      return [`${javaTool(scope, ecosystem)} verify`];
    case "gradle":
      return [`${javaTool(scope, ecosystem)} build`];
    default:
      return [];
  }
}

function invocation({ runner, name }: ScriptFact, manager: string): string {
  if (runner === "npm")
    return manager === "npm" && /^(test|start)$/.test(name) ? `npm ${name}` : `${manager} run ${shellWord(name)}`;
  return `${{ make: "make", just: "just", nox: "nox -s", tox: "tox -e" }[runner]} ${shellWord(name)}`;
}

function tasksOf({ facts, folder }: SectionScope): ScriptFact[] {
  const tasks = facts
    .of("script")
    .filter(
      ({ file, name, command = "" }) =>
        folderOf(file) === folder && !NOT_FOR_CONTRIBUTORS.test(name) && !command.includes("no test specified"),
    );
  const rank = ({ name, description }: ScriptFact): number =>
    EVERYDAY.test(name) ? (/^[a-z]+$/.test(name) ? 0 : 2) : description ? 1 : 3;
  const chosen = new Set(tasks.toSorted((a, b) => rank(a) - rank(b)).slice(0, MAX_TASKS));
  return uniqueBy(
    tasks.filter((task) => chosen.has(task)),
    ({ runner, name }) => `${runner} ${name}`,
  );
}

function explanation({ description, command = "" }: ScriptFact): string {
  const isPlain = command && command.length <= MAX_COMMAND_LENGTH && !/\n|\$[({]|\{\{/.test(command);
  return summary(description) || (isPlain ? `Runs ${code(redact(command))}` : "");
}

export const development: Section = {
  id: "development",
  heading: "Development",
  async draft(scope) {
    const tasks = tasksOf(scope);
    const steps = await standardSteps(scope, tasks);
    if (steps.length + tasks.length === 0) return undefined;
    const manager = await managerOf(scope, "npm");
    const rows = tasks.map((task) => [code(invocation(task, manager)), explanation(task)]);
    const explained = rows.filter(([, text]) => text).length * 2 >= rows.length;
    return {
      body: blocks(
        steps.length > 0 && shell(steps),
        rows.length > 0 &&
          (explained ? table(["Command", "What it does"], rows) : `Tasks: ${rows.map(([name]) => name).join(", ")}.`),
      ),
      sources: [...(scope.workspace ? [scope.workspace] : []), ...tasks],
    };
  },
};

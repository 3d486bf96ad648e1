import type { PackageFact } from "../../facts/types.ts";
import { blocks } from "../../markdown/render.ts";
import { folderOf } from "../../repo/paths.ts";
import { cloneCommands } from "../material/clone.ts";
import type { Profile } from "../material/profile.ts";
import { mavenDependency, REGISTRY_INSTALL } from "../material/registry-install.ts";
import { sourceInstall } from "../material/source-install.ts";
import { shell, shellWord } from "../material/wording.ts";
import type { Draft, Section } from "../section.ts";

function hasCoordinates({ group, name, version }: PackageFact): boolean {
  return [group, name, version].every((part) => /^[\w.-]+$/.test(part ?? ""));
}

/** Whether the manifest describes something that its registry can serve. */
async function isPublished(profile: Profile, main: PackageFact): Promise<boolean> {
  if (main.private) return false;
  switch (main.ecosystem) {
    case "go": {
      // `go install` refuses a module that replaces its dependencies.
      const replaces = /^replace\b/m.test((await profile.material.snapshot.read(main.file)) ?? "");
      return /^[\w-]+\.[\w.-]+\//.test(main.name ?? "") && !(replaces && profile.programs.length > 0);
    }
    case "maven":
    case "gradle":
      return hasCoordinates(main) && !main.version?.endsWith("SNAPSHOT");
    default:
      return true;
  }
}

async function fromClone(profile: Profile): Promise<Draft | undefined> {
  const { facts, folder, workspace, main, name } = profile;
  const commands = await sourceInstall(profile);
  const container = facts
    .of("container")
    .find(({ file, runnable }) => runnable && file.endsWith("Dockerfile") && folderOf(file) === folder);
  if (commands.length === 0 && !container) return undefined;
  const image =
    name
      .toLowerCase()
      .replace(/[^a-z\d]+/g, "-")
      .replace(/^-|-$/g, "") || "app";
  const ports = (container?.ports ?? []).filter((port) => /^\d+$/.test(port)).map((port) => `-p ${port}:${port} `);
  const docker = [`docker build -t ${shellWord(image)} .`, `docker run --rm ${ports.join("")}${image}`];
  const clone = cloneCommands(profile);
  return {
    body: blocks(
      clone.length === 0 && "In a clone of this repository:",
      shell([...clone, ...(commands.length > 0 ? commands : docker)]),
      main?.ecosystem === "maven" && hasCoordinates(main) && blocks("Then depend on it:", mavenDependency(main)),
      commands.length > 0 && container && blocks("Or with Docker:", shell(docker)),
    ),
    sources: [workspace, container].filter((source) => source !== undefined),
  };
}

export const installation: Section = {
  id: "installation",
  heading: "Installation",
  async draft(scope) {
    const { main, material } = scope;
    // An Action is not installed, and a monorepo's packages are installed one by one.
    if (main?.ecosystem === "action" || (!main && scope.members.some((member) => !member.private))) return undefined;
    if (!main?.name || !(await isPublished(scope, main))) return fromClone(scope);
    const series = material.line && (material.line.series ?? /^\d+\.\d+/.exec(main.version ?? "")?.[0]);
    const body = await REGISTRY_INSTALL[main.ecosystem]?.({ ...scope, main: { ...main, name: main.name }, series });
    return body ? { body, sources: [main] } : fromClone(scope);
  },
};

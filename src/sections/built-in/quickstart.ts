import { posix } from "node:path";
import { listed, shellWord } from "../../base/text.ts";
import { backingServices } from "../../brief/backing-services.ts";
import type { Profile } from "../../brief/profile.ts";
import { isPublished } from "../../brief/published.ts";
import type { EnvFact, ScriptFact } from "../../facts/types.ts";
import { languageOfEcosystem } from "../../languages/index.ts";
import { PORT_SETTING } from "../../languages/setup.ts";
import { blocks, code } from "../../markdown/render.ts";
import { ENV_TEMPLATE, folderOf } from "../../repo/paths.ts";
import { dockerCommands, inClone } from "../material/clone.ts";
import { shell } from "../material/wording.ts";
import type { Section } from "../section.ts";

const SET_UP = /^(init|setup|bootstrap)$/;

/** The template of the environment, and the file that it is copied to. One for local use is the one for a first run. */
function templateOf({ facts, folder }: Profile): { from: string; to: string; variables: EnvFact[] } | undefined {
  const inTemplates = facts.of("env").filter(({ file }) => ENV_TEMPLATE.test(file) && folderOf(file) === folder);
  const file = (inTemplates.find(({ file }) => file.includes(".local.")) ?? inTemplates[0])?.file;
  if (!file) return undefined;
  const variables = inTemplates.filter((variable) => variable.file === file);
  return { from: posix.basename(file), to: file.includes(".local.") ? ".env.local" : ".env", variables };
}

/** What a reader has to do to the copied template: set what it calls required, or else look it over. */
function templateChore({ to, variables }: { to: string; variables: EnvFact[] }): string {
  const required = variables.filter(({ description, sample }) => !sample && /^\W*required\b/i.test(description ?? ""));
  if (required.length > 0) return `set ${listed(required.map(({ name }) => code(name)))} in ${code(to)}`;
  return `${variables.every(({ sample }) => !sample) ? "fill in" : "check the values in"} ${code(to)}`;
}

/** Builds the assets of an application whose own language has no part in that. */
async function frontEndBuild({ facts, folder, workspace, checkout }: Profile): Promise<string[]> {
  const other = facts
    .of("package")
    .find(({ file, ecosystem }) => folderOf(file) === folder && ecosystem !== workspace?.ecosystem);
  const build = other && facts.of("script").find(({ file, name }) => file === other.file && name === "build");
  const setup = build && (await languageOfEcosystem(other.ecosystem)?.setup?.());
  const command = setup?.task?.(checkout, build as ScriptFact);
  return command ? [...(setup?.dependencies?.(checkout) ?? []), command] : [];
}

/** A server that is also a published program needs no clone. */
async function asProgram(profile: Profile): Promise<string> {
  const { main, setup, checkout } = profile;
  if (!main?.name || checkout.programs.length === 0 || !(await isPublished(profile, main))) return "";
  const series = profile.material.line?.series;
  const commands = setup.registry?.(checkout, { name: main.name, manifest: main, series }).programs;
  return commands ? blocks("Or install the program:", shell(commands)) : "";
}

/** The project in containers, where that needs nothing else. */
function inContainers(profile: Profile, needsMore: boolean): string {
  const built = profile.facts.of("service").find(({ file, built }) => built && folderOf(file) === profile.folder);
  const port = built?.ports.length === 1 ? `, on port ${built.ports[0]}` : "";
  if (built) return blocks(`Or with Docker Compose${port}:`, shell(["docker compose up --build"]));
  const docker = needsMore ? [] : dockerCommands(profile);
  return docker.length > 0 ? blocks("Or with Docker:", shell(docker)) : "";
}

export const quickstart: Section = {
  id: "quickstart",
  heading: "Quick start",
  async draft(scope) {
    const { launch, setup, checkout, workspace } = scope;
    if (!launch) return undefined;
    const services = await backingServices(scope);
    const inCompose = services.flatMap(({ compose }) => (compose ? [shellWord(compose)] : []));
    const own = services.filter(({ compose }) => !compose).map(({ title }) => title);
    const template = templateOf(scope);
    const port =
      template?.variables.find(({ name, sample }) => sample && PORT_SETTING.test(name))?.sample ?? launch.port;
    // A project's own task for setting up knows of steps that no manifest shows.
    const task = checkout.script(SET_UP, "make") ?? checkout.script(SET_UP, "just");
    const before = [
      ...(task ? [] : (setup.dependencies?.(checkout) ?? [])),
      ...(template ? [`cp ${template.from} ${template.to}`] : []),
    ];
    const after = [
      ...(inCompose.length > 0 ? [`docker compose up --detach ${inCompose.join(" ")}`] : []),
      ...(task ? [`${task.runner} ${task.name}`] : (launch.prepare ?? [])),
      ...(await frontEndBuild(scope)),
      launch.run,
    ];
    const chores = [own.length > 0 && `start ${listed(own)}`, template && templateChore(template)]
      .filter((chore) => typeof chore === "string")
      .join(", and ")
      .replace(/^\w/, (letter) => letter.toUpperCase());
    const worker = checkout.script(/^worker$/, "procfile")?.command;
    return {
      body: blocks(
        chores.length > 0 && before.length > 0
          ? blocks(inClone(scope, before), `${chores}. Then:`, shell(after))
          : blocks(chores.length > 0 && `${chores} first.`, inClone(scope, [...before, ...after])),
        launch.web && /^\d+$/.test(port ?? "") && `It listens on <http://localhost:${port}>.`,
        worker && `Background jobs need ${code(worker)} beside it.`,
        await asProgram(scope),
        inContainers(scope, services.length > 0 || !!template),
      ),
      sources: [...(workspace ? [workspace] : []), ...services],
    };
  },
};

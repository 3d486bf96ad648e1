import { posix } from "node:path";
import { shellWord } from "../../base/text.ts";
import { type FirstRun, firstRunOf } from "../../brief/first-run.ts";
import { fromFolder, type Profile } from "../../brief/profile.ts";
import { isPublished } from "../../brief/published.ts";
import type { Launch } from "../../languages/setup.ts";
import { blocks, code, heading } from "../../markdown/render.ts";
import { folderOf } from "../../repo/paths.ts";
import { dockerCommands, inClone } from "../material/clone.ts";
import { pathLink, shell } from "../material/wording.ts";
import type { Draft, Section, SectionScope } from "../section.ts";

/** A server that is also a published program needs no clone. */
async function asProgram(profile: Profile): Promise<string> {
  const { main, setup, checkout, programs, launch } = profile;
  // One that needs the files of its clone does not run without them.
  const isTool = main?.description || profile.facts.of("flag").length > 0;
  const needsClone =
    launch?.program && (!isTool || checkout.find("config", "templates", "migrations", "views", "static", "web"));
  if (!main?.name || checkout.programs.length === 0 || needsClone || !(await isPublished(profile, main))) return "";
  const series = profile.material.line?.series;
  const commands = setup.registry?.({ ...checkout, programs }, { name: main.name, manifest: main, series }).programs;
  return commands ? blocks("Or install the program:", shell(commands)) : "";
}

/** The commands that start the project in containers, where that needs no file or server that the reader lacks. */
function inContainers(profile: Profile, run?: FirstRun): { label: string; commands: string[] } | undefined {
  const services = profile.facts.of("service").filter(({ file }) => folderOf(file) === profile.folder);
  const isOwn = (image = ""): boolean => posix.basename(image).split(":")[0] === profile.name.toLowerCase();
  const served = services.filter(({ built, image }) => built || isOwn(image));
  const has = (file: string): boolean =>
    profile.material.snapshot.entries.has(posix.join(profile.folder, file)) ||
    !!run?.copies.includes(posix.normalize(file));
  if (served.length > 0) {
    const ports = served.flatMap((service) => service.ports);
    const label = `with Docker Compose${ports.length === 1 ? `, on port ${ports[0]}` : ""}`;
    return services.every(({ envFiles }) => envFiles.every(has))
      ? { label, commands: [`docker compose up${served.some(({ built }) => built) ? " --build" : ""}`] }
      : undefined;
  }
  const commands =
    profile.launch?.contained || (run && run.services.length + run.chores.length === 0) ? dockerCommands(profile) : [];
  // An image that publishes no port cannot be reached.
  const isReached = !profile.launch?.web || commands.some((command) => command.includes(" -p "));
  return commands.length > 0 && isReached ? { label: "with Docker", commands } : undefined;
}

/** The steps as text. `start` puts the first commands in their place. */
function steps(profile: Profile, launch: Launch, run: FirstRun, start: (commands: string[]) => string): string {
  const { before, after, port } = run;
  const chores = run.chores.join(", and ").replace(/^\w/, (letter) => letter.toUpperCase());
  const worker = profile.checkout.script(/^worker$/, "procfile")?.command;
  return blocks(
    chores && before.length > 0
      ? blocks(start(before), `${chores}. Then:`, shell(after))
      : blocks(chores && `${chores} first.`, start([...before, ...after])),
    launch.web && /^\d+$/.test(port ?? "") && `It listens on <http://localhost:${port}>.`,
    launch.firstAccount && `For the admin site, make an account with ${code(launch.firstAccount)}.`,
    worker && !launch.run.includes(worker) && `Background jobs need ${code(worker)} beside it.`,
  );
}

async function ofApplication(scope: SectionScope, launch: Launch): Promise<Draft | undefined> {
  const run = await firstRunOf(scope, launch);
  const sources = [...(scope.workspace ? [scope.workspace] : []), ...run.services];
  const contained = inContainers(scope, run);
  const start = (commands: string[]): string => inClone(scope, commands);
  if (launch.contained)
    return contained && { body: steps(scope, launch, { ...run, after: contained.commands }, start), sources };
  return {
    body: blocks(
      steps(scope, launch, run, start),
      await asProgram(scope),
      contained && blocks(`Or ${contained.label}:`, shell(contained.commands)),
    ),
    sources,
  };
}

async function ofPart(scope: SectionScope, part: Profile): Promise<string> {
  const { launch, folder } = part;
  if (!launch) return "";
  const place = fromFolder(scope.folder, folder);
  return blocks(
    heading(scope.depth + 1, pathLink(scope, folder, code(place))),
    steps(part, launch, await firstRunOf(part, launch), (commands) => shell([`cd ${shellWord(place)}`, ...commands])),
  );
}

export const quickstart: Section = {
  id: "quickstart",
  heading: "Quick start",
  async draft(scope) {
    const { launch, parts, url } = scope;
    const own = launch && (await ofApplication(scope, launch));
    if (parts.length === 0) return own;
    const [only] = parts;
    if (!launch && parts.length === 1 && only?.launch && !inContainers(scope))
      return ofApplication({ ...scope, ...only }, only.launch);
    const contained = launch ? undefined : inContainers(scope);
    return {
      body: blocks(
        own ? own.body : url && inClone(scope, []),
        contained && blocks(`Start everything ${contained.label}:`, shell(contained.commands)),
        `${own ? "Start its other parts from their own folders" : `${contained ? "Or start" : "Start"} ${parts.length > 1 ? "each application" : "it"} from its own folder`}.`,
        ...(await Promise.all(parts.map((part) => ofPart(scope, part)))),
      ),
      sources: [...(own?.sources ?? []), ...parts.flatMap(({ workspace }) => workspace ?? [])],
    };
  },
};

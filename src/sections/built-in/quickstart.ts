import { listed, shellWord } from "../../base/text.ts";
import { embeddedPart, type FirstRun, firstRunOf } from "../../brief/first-run.ts";
import { fromFolder, type Profile } from "../../brief/profile.ts";
import { isPublished } from "../../brief/published.ts";
import { serverCommand } from "../../brief/server-command.ts";
import { releasesBuilds } from "../../brief/workflows.ts";
import type { Launch } from "../../languages/setup.ts";
import { blocks, bullets, code, heading } from "../../markdown/render.ts";
import { inClone } from "../material/clone.ts";
import { fromPublishedImage, inContainers } from "../material/containers.ts";
import { pathLink, shell } from "../material/wording.ts";
import type { Draft, Section, SectionScope } from "../section.ts";

const MAX_COMMANDS = 15;
const MAX_CLAUSES = 2;
const ASSETS = /^([\w-]+\/){0,2}(templates?|views|static|assets|web|frontend)\/.*\.(\w*html|tmpl|tera|css)$/;

/** A server that is also a published program needs no clone. */
async function asProgram(profile: Profile): Promise<string> {
  const { main, setup, checkout, programs, launch } = profile;
  // One that needs the files of its clone does not run without them.
  const isTool = main?.description || profile.facts.of("flag").length > 0;
  const isEmbedded = profile.facts
    .of("import")
    .some(({ specifier }) => /^(embed|rust_embed|include_dir)\b/.test(specifier));
  const hasAssets = profile.material.snapshot.files.some((file) => ASSETS.test(fromFolder(profile.folder, file)));
  const needsClone =
    launch?.program && (!isTool || checkout.find("config", "migrations") || (hasAssets && !isEmbedded));
  const [program] = programs;
  if (program && (await setup.invocation?.(checkout, program))) return "";
  if (
    !main?.name ||
    checkout.programs.length === 0 ||
    needsClone ||
    !(await isPublished(profile, main, { isApplication: true }))
  )
    return "";
  const series = profile.material.line?.series;
  const commands = setup.registry?.({ ...checkout, programs }, { name: main.name, manifest: main, series }).programs;
  return commands ? blocks("Or install the program:", shell(commands)) : "";
}

async function downloads({ url, material }: Profile): Promise<string> {
  const isOffered = url?.startsWith("https://github.com/") && (await releasesBuilds(material.snapshot));
  return isOffered ? `Download a build from the [releases page](${url}/releases), or start from source:` : "";
}

function commandsInHost({ host }: Launch): string {
  const titles = host?.commands ?? [];
  return titles.length > 0 && titles.length <= MAX_COMMANDS
    ? blocks("It adds these to the Command Palette:", bullets(titles.map(code)))
    : "";
}

/** The steps as text. `start` puts the first commands in their place. */
function steps(profile: Profile, launch: Launch, run: FirstRun, start: (commands: string[]) => string): string {
  const { before, after, port } = run;
  const opened = (text: string): string => text.replace(/^\w/, (letter) => letter.toUpperCase());
  const chores = opened(run.chores.join(", and "));
  const list = run.chores.length > MAX_CLAUSES && bullets(run.chores.map((chore) => `${opened(chore)}.`));
  const worker = profile.checkout.script(/^worker$/, "procfile")?.command ?? launch.worker;
  return blocks(
    chores && before.length > 0
      ? blocks(start(before), list ? blocks(list, "Then:") : `${chores}. Then:`, shell(after))
      : blocks(chores && `${chores} first.`, start([...before, ...after])),
    run.note,
    launch.web && /^\d+$/.test(port ?? "") && `It listens on <http://localhost:${port}${launch.page ?? ""}>.`,
    launch.firstAccount && `For the admin site, make an account with ${code(launch.firstAccount)}.`,
    worker && !launch.run.includes(worker) && `Background jobs need ${code(worker)} beside it.`,
  );
}

async function ofApplication(scope: SectionScope, launch: Launch): Promise<Draft | undefined> {
  const run = await firstRunOf(scope, launch);
  const sources = [...(scope.workspace ? [scope.workspace] : []), ...run.services];
  const ways = launch.host ? [] : await inContainers(scope, run);
  const [contained] = ways;
  const start = (commands: string[]): string => inClone(scope, commands);
  if (launch.contained) {
    const lacks = contained?.lacks?.map(code) ?? [];
    const chores = [...run.chores, ...(lacks.length > 0 ? [`create ${listed(lacks)}, which Compose needs`] : [])];
    return contained && { body: steps(scope, launch, { ...run, chores, after: contained.commands }, start), sources };
  }
  return {
    body: blocks(
      launch.install && blocks(shell([launch.install]), "Or run it from source:"),
      !launch.web && !launch.install && (await downloads(scope)),
      steps(scope, launch, run, start),
      commandsInHost(launch),
      await asProgram(scope),
      ...ways.map(({ label, commands }) => blocks(`Or ${label}:`, shell(commands))),
    ),
    sources,
  };
}

/** A program that is installed first, and then serves. */
async function ofInstalledServer(scope: SectionScope): Promise<Draft | undefined> {
  const server = serverCommand(scope);
  const image = scope.kind === "cli" ? await fromPublishedImage(scope) : undefined;
  if (!server && !image) return undefined;
  return {
    body: blocks(
      server && blocks(shell([server.run]), `It listens on <http://localhost:${server.port}>.`),
      image && blocks(`${server ? "Or run" : "Run"} the published image:`, shell(image.commands)),
    ),
    sources: server ? [server] : [],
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
    const { launch, url } = scope;
    const embedded = embeddedPart(scope);
    const parts = scope.parts.filter((part) => part !== embedded);
    const own = launch && (await ofApplication(scope, launch));
    if (parts.length === 0) return launch ? own : ofInstalledServer(scope);
    const [only] = parts;
    const [contained] = launch ? [] : await inContainers(scope);
    if (!launch && parts.length === 1 && only?.launch && !contained)
      return ofApplication({ ...scope, ...only, name: scope.name }, only.launch);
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

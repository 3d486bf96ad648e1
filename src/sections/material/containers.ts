import { posix } from "node:path";
import { shellWord } from "../../base/text.ts";
import type { FirstRun } from "../../brief/first-run.ts";
import { isOwnImage, publishedImage } from "../../brief/image.ts";
import type { Profile } from "../../brief/profile.ts";
import { composedHosts, envTemplate, OF_SERVER, type Template } from "../../brief/templates.ts";
import type { ContainerFact, ServiceFact } from "../../facts/types.ts";
import { folderOf } from "../../repo/paths.ts";

const LOCAL = /^(localhost|127\.0\.0\.1)$/;

/** A way to start the project in containers. */
export interface InContainers {
  /** Words to follow "Run it". */
  label: string;
  commands: string[];
  /** It is how the project means to be run, and not only how its authors work on it. */
  isPreferred?: boolean;
  /** It needs the hosts of the template, which a run from source changes. */
  keepsHosts?: boolean;
  /** It works without a clone. */
  isImage?: boolean;
  ports: string[];
  /** Those that it reads a copy of. */
  templates?: Template[];
  /** The files that the reader has to make first. Only a project with no other way to start is given such a way. */
  lacks?: string[];
}

/** The image in the project's folder, or else the only one that starts anything. */
function containerOf({ facts, folder }: Profile): ContainerFact | undefined {
  const runnable = facts.of("container").filter((container) => container.runnable);
  return runnable.find(({ file }) => folderOf(file) === folder) ?? (runnable.length === 1 ? runnable[0] : undefined);
}

function imageName({ name }: Profile): string {
  return (
    name
      .toLowerCase()
      .replace(/[^a-z\d]+/g, "-")
      .replace(/^-|-$/g, "") || "app"
  );
}

function ownServices(profile: Profile): ServiceFact[] {
  return profile.facts.of("service").filter(({ built, image }) => built || isOwnImage(profile, image));
}

function exposedPorts(profile: Profile): string[] {
  return (containerOf(profile)?.ports ?? []).filter((port) => /^\d+$/.test(port));
}

/** An image may not start as it is: its command or the project's own compose file gives it more. */
function startsAlone(profile: Profile): boolean {
  const isConfigured = ownServices(profile).some(({ configured }) => configured);
  return !containerOf(profile)?.needsConfig && (!isConfigured || !profile.launch || !!profile.launch.contained);
}

function runCommand(profile: Profile, image: string, run?: FirstRun): string {
  const volumes = new Set([containerOf(profile), ...ownServices(profile)].flatMap((each) => each?.volumes ?? []));
  return [
    "docker run --rm",
    ...exposedPorts(profile).map((port) => `-p ${port}:${port}`),
    ...[...volumes].map((path) => `-v ${imageName(profile)}-${posix.basename(path)}:${path}`),
    ...(run?.variables ?? []).map((name) => `-e ${shellWord(name)}`),
    image,
  ].join(" ");
}

/** The commands that build and start the project's own image. None where it has no such image. */
export function dockerCommands(profile: Profile, run?: FirstRun): string[] {
  const container = containerOf(profile);
  const isAtHand =
    container?.buildable && /[Dd]ockerfile$/.test(container.file) && folderOf(container.file) === profile.folder;
  if (!isAtHand || !startsAlone(profile)) return [];
  const image = imageName(profile);
  return [`docker build -t ${image} .`, runCommand(profile, image, run)];
}

/** The published image of a server. One that exposes no port could not be reached. */
export async function fromPublishedImage(profile: Profile, run?: FirstRun): Promise<InContainers | undefined> {
  const image = containerOf(profile)?.ports.length && startsAlone(profile) ? await publishedImage(profile) : undefined;
  if (!image) return undefined;
  const commands = [runCommand(profile, image, run)];
  return {
    label: "from its published image",
    commands,
    ports: exposedPorts(profile),
    isPreferred: true,
    isImage: true,
  };
}

/** Compose, where its file starts the project and needs no file that the reader lacks. */
function withCompose(profile: Profile, run?: FirstRun): InContainers | undefined {
  const services = profile.facts.of("service").filter(({ file }) => folderOf(file) === profile.folder);
  const templates = run?.templates ?? [envTemplate(profile) ?? []].flat();
  // An image without an owner is one that the reader is to have built.
  const served = services.filter(
    ({ built, image }) =>
      built ||
      (image?.includes("/") &&
        [profile, ...profile.parts].some((each) =>
          isOwnImage(profile, image, each === profile ? "" : posix.basename(each.folder)),
        )),
  );
  const inClone = (file: string): boolean => profile.material.snapshot.has(posix.join(profile.folder, file));
  const templateOf = (file: string): Template | undefined => templates.find(({ to }) => to === posix.normalize(file));
  const has = (file: string): boolean => inClone(file) || !!templateOf(file);
  const environment = templateOf(".env");
  const given = environment?.variables.filter(({ blank, disabled }) => !blank && !disabled) ?? [];
  const unset = services
    .flatMap((service) => service.unset)
    .filter((name) => !given.some((each) => each.name === name));
  // In a container, the template's `localhost` is not where its servers are.
  const isAstray = ({ files, needs, variables }: ServiceFact): boolean =>
    needs.length > 0 &&
    files.some((file) => templateOf(file) === environment) &&
    given.some(({ name, host }) => OF_SERVER.test(name) && LOCAL.test(host ?? "") && !variables.includes(name));
  if (!profile.launch?.contained && ((unset.length > 0 && !inClone(".env")) || served.some(isAstray))) return undefined;
  const lacks = [...new Set(services.flatMap(({ files }) => files.filter((file) => !has(file)).map(posix.normalize)))];
  if (served.length === 0 || (lacks.length > 0 && !profile.launch?.contained)) return undefined;
  if (served.some(({ built }) => built) && containerOf(profile)?.buildable === false) return undefined;
  // A proxy may stand before it.
  const proxies = services.filter(({ needs }) => served.some(({ name }) => needs.includes(name)));
  const ports = [...new Set([...served, ...proxies].flatMap((service) => service.ports))];
  const isBuilt = served.some(({ built }) => built);
  const copied = new Set([
    ...services.flatMap(({ files }) => files.flatMap((file) => templateOf(file) ?? [])),
    ...(environment ? [environment] : []),
  ]);
  return {
    label: "with Docker Compose",
    commands: [`docker compose up${isBuilt ? " --build" : ""}`],
    templates: [...copied],
    ports,
    isPreferred: !isBuilt,
    keepsHosts: !!environment && composedHosts(profile, environment).length > 0,
    lacks,
  };
}

/** The ways to start the project in containers that need no file or server that the reader lacks. */
export async function inContainers(profile: Profile, run?: FirstRun): Promise<InContainers[]> {
  const compose = withCompose(profile, run);
  // An image has neither the servers beside it, nor a file that the reader makes.
  const standsAlone =
    profile.launch?.contained || (run && run.services.length + run.copies.length === 0 && !run.lacksConfig);
  const published = standsAlone ? await fromPublishedImage(profile, run) : undefined;
  const commands = standsAlone && !compose && !published ? dockerCommands(profile, run) : [];
  const isReached = !profile.launch?.web || commands.some((command) => command.includes(" -p "));
  const built = commands.length > 0 && isReached ? { label: "with Docker", commands, ports: [] } : undefined;
  return [compose, published, built].filter((way) => way !== undefined);
}

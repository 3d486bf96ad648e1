import { posix } from "node:path";
import { listed, shellWord } from "../../base/text.ts";
import type { FirstRun } from "../../brief/first-run.ts";
import { isOwnImage, publishedImage } from "../../brief/image.ts";
import type { Profile } from "../../brief/profile.ts";
import type { ContainerFact, ServiceFact } from "../../facts/types.ts";
import { folderOf } from "../../repo/paths.ts";

/** A way to start the project in containers. */
export interface InContainers {
  /** Words to follow "Or" or "Start everything". */
  label: string;
  commands: string[];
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

/** An image may not start as it is: its command or the project's own compose file gives it more. */
function startsAlone(profile: Profile): boolean {
  const isOwn = ({ built, image }: ServiceFact): boolean => built || isOwnImage(profile, image);
  const isConfigured = profile.facts.of("service").some((service) => isOwn(service) && service.configured);
  return !containerOf(profile)?.needsConfig && (!isConfigured || !profile.launch || !!profile.launch.contained);
}

function runCommand(profile: Profile, image: string, run?: FirstRun): string {
  const exposed = (containerOf(profile)?.ports ?? []).filter((port) => /^\d+$/.test(port));
  return [
    "docker run --rm",
    ...exposed.map((port) => `-p ${port}:${port}`),
    ...(containerOf(profile)?.volumes ?? []).map((path) => `-v ${imageName(profile)}-${posix.basename(path)}:${path}`),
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
  return image ? { label: "run the published image", commands: [runCommand(profile, image, run)] } : undefined;
}

/** Compose, where its file starts the project and needs no file that the reader lacks. */
function withCompose(profile: Profile, run?: FirstRun): InContainers | undefined {
  const services = profile.facts.of("service").filter(({ file }) => folderOf(file) === profile.folder);
  // An image without an owner is one that the reader is to have built.
  const served = services.filter(({ built, image }) => built || (isOwnImage(profile, image) && image?.includes("/")));
  const has = (file: string): boolean =>
    profile.material.snapshot.has(posix.join(profile.folder, file)) || !!run?.copies.includes(posix.normalize(file));
  const lacks = [...new Set(services.flatMap(({ files }) => files.filter((file) => !has(file)).map(posix.normalize)))];
  if (served.length === 0 || (lacks.length > 0 && !profile.launch?.contained)) return undefined;
  if (served.some(({ built }) => built) && containerOf(profile)?.buildable === false) return undefined;
  // A proxy may stand before it.
  const proxies = services.filter(({ needs }) => served.some(({ name }) => needs.includes(name)));
  const ports = [...new Set([...served, ...proxies].flatMap((service) => service.ports))];
  return {
    label: `with Docker Compose${ports.length === 1 || ports.length === 2 ? `, on ${ports.length > 1 ? "ports" : "port"} ${listed(ports)}` : ""}`,
    commands: [`docker compose up${served.some(({ built }) => built) ? " --build" : ""}`],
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
  const built = commands.length > 0 && isReached ? { label: "with Docker", commands } : undefined;
  return [compose, published, built].filter((way) => way !== undefined);
}

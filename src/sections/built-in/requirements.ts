import { uniqueBy } from "../../base/collections.ts";
import { listed } from "../../base/text.ts";
import { backingServices } from "../../brief/backing-services.ts";
import { frontEndBuild } from "../../brief/front-end.ts";
import { platformOf } from "../../brief/platforms.ts";
import type { Profile } from "../../brief/profile.ts";
import { programsInImage, systemPackages, versionInUse } from "../../brief/toolchain.ts";
import { RUNTIME_TITLES } from "../../facts/manifests/runtime.ts";
import type { DependencyFact, RuntimeFact } from "../../facts/types.ts";
import { bullets, code, plain } from "../../markdown/render.ts";
import { folderOf } from "../../repo/paths.ts";
import { pathLink } from "../material/wording.ts";
import type { Section, Source } from "../section.ts";

function runtimeLine({ name, constraint, minimum }: RuntimeFact, { setup, launch }: Profile): string {
  const title = (minimum && setup.runtimeTitle?.(minimum)) || RUNTIME_TITLES[name];
  // A bare version is a minimum everywhere but in npm's ranges. Anything more intricate is quoted as written.
  const open = /^>= ?v?[\d.]+$/.test(constraint) || (name !== "node" && /^[\d.]+$/.test(constraint));
  if (/^=[\d.]+$/.test(constraint) || (open && launch && setup.needsOwnRuntime)) return `${title} ${minimum}`;
  return `${title} ${open && minimum ? `${plain(minimum)} or later` : code(constraint)}`;
}

function peerLine({ name, constraint }: DependencyFact): string {
  return `${code(name)}${constraint && constraint !== "*" ? ` ${code(constraint)}` : ""}, as a peer dependency`;
}

async function requirementsOf(
  profile: Profile,
  file: string,
  isAlone: boolean,
): Promise<{ lines: string[]; sources: Source[] }> {
  const { facts, main, workspace, folder, language, launch, members, setup, checkout, kind } = profile;
  const manifest = main ?? workspace;
  const places = [
    folderOf(manifest?.file ?? ""),
    folder,
    ...(manifest ? [] : members.map((each) => folderOf(each.file))),
  ];
  // An application that names its own manifest is not asked for what its neighbours need.
  if (launch?.manifest) places.unshift(folderOf(launch.manifest));
  const runtimes = uniqueBy(
    places.flatMap((place) => facts.of("runtime").filter((runtime) => folderOf(runtime.file) === place)),
    ({ name }) => name,
  ).filter(({ name }) => !manifest || name in (language?.runtimes ?? {}));
  const peers = facts
    .of("dependency")
    .filter((each) => each.scope === "peer" && each.file === main?.file && /^(npm|cmake)$/.test(main.ecosystem))
    .filter(({ name }) => !/^(Threads|PkgConfig|Git)$/.test(name));
  const isRun = (launch && !launch.contained && !launch.host) || kind === "scripts";
  const inUse = isRun && runtimes.length === 0 ? await versionInUse(profile) : undefined;
  const system = isRun || (kind === "cli" && !setup.registry) ? await systemPackages(profile) : undefined;
  const isListed = workspace || facts.of("dependency").length > 0;
  const isInstalled = isListed || ((await (launch ? setup.dependencies : setup.install)?.(checkout)) ?? []).length > 0;
  const imported = isRun && !isInstalled ? (setup.importedModules?.(checkout) ?? []) : [];
  const extensions = facts
    .of("dependency")
    .filter((each) => each.file === manifest?.file && each.scope === "runtime" && each.name.startsWith("ext-"))
    .map(({ name }) => code(name.slice("ext-".length)));
  const frontEnd = launch && (await frontEndBuild(profile));
  const ownFiles = isRun ? ((await setup.ownFiles?.(checkout)) ?? []) : [];
  const past =
    (kind !== "library" || profile.programs.length > 0) && runtimes.length === 0
      ? ((await setup.pastVersions?.(checkout)) ?? [])
      : [];
  const newest = isRun && !inUse && past.length === 0 ? await setup.newestRuntime?.(checkout) : undefined;
  const title = RUNTIME_TITLES[setup.versions?.key ?? ""];
  const lines = [
    ...(newest ? [] : runtimes.map((runtime) => runtimeLine(runtime, profile))),
    past.length > 0 &&
      `${listed(past)}, since the code does not run on ${past.length > 1 ? "later versions" : "a later version"}`,
    newest &&
      `${title} ${runtimes[0]?.minimum ? `${runtimes[0].minimum} to ${newest.version}` : `${newest.version} or earlier`}, for the pinned ${code(newest.dependency)}`,
    inUse && past.length === 0 && `${title} (${pathLink({ file }, inUse.file)} uses ${inUse.version})`,
    isRun && setup.tool?.(checkout),
    frontEnd && `${listed(["Node.js", ...(frontEnd.tool ? [frontEnd.tool] : [])])}, to build the front end`,
    ...(isRun ? programsInImage(profile).map(code) : []),
    ...ownFiles.map((name) => `Your own ${code(name)}, which the code imports and git ignores`),
    extensions.length > 0 && `The ${extensions.length > 1 ? "extensions" : "extension"} ${listed(extensions)}`,
    launch?.contained && "Docker",
    ...(launch?.needs ?? []),
    ...peers.map((peer) => (main?.ecosystem === "npm" ? peerLine(peer) : plain(peer.name))),
    ...(isRun && (launch || platformOf(facts)?.isResident) ? await backingServices(profile) : []).map((server) =>
      server.compose && launch ? `Docker, to run ${server.title}` : server.title,
    ),
    system &&
      `The Debian ${system.names.length > 1 ? "packages" : "package"} ${listed(system.names.map(code))}, as in ${pathLink({ file }, system.file)}`,
    imported.length > 0 && `The ${language?.title} packages that provide ${listed(imported.map(code))}`,
  ];
  const needs = lines.filter((line) => typeof line === "string");
  // A list would look whole without it, and alone it goes without saying.
  const unversioned = launch && isRun && runtimes.length === 0 && !inUse && !newest && past.length === 0 && title;
  return {
    lines: unversioned && (needs.length > 0 || !isAlone) ? [unversioned, ...needs] : needs,
    sources: [...runtimes, ...peers],
  };
}

/** Parts may word one need differently. Of the versions that they merely use, one is enough. */
function sameness(line: string): string {
  const title = Object.values(RUNTIME_TITLES).find((each) => `${line} `.startsWith(`${each} `));
  return title ? `${title} ${/^ [`^>=~ ]*([\d.]+)/.exec(line.slice(title.length))?.[1] ?? ""}` : line;
}

export const requirements: Section = {
  id: "requirements",
  heading: "Requirements",
  // GitHub brings the runtime of an Action.
  suits: ({ kind }) => kind !== "action",
  async draft(scope) {
    // Beside one application in a folder, the root's manifest is that of the contributors' tools.
    const isWrapper = !scope.launch && scope.parts.length === 1 && scope.parts[0]?.language !== scope.language;
    const all = await Promise.all(
      [...(isWrapper ? [] : [scope]), ...scope.parts].map((each) =>
        requirementsOf(each, scope.file, scope.parts.length < 2),
      ),
    );
    const lines = uniqueBy(
      all.flatMap((each) => each.lines),
      sameness,
    );
    if (lines.length === 0) return undefined;
    return {
      body: lines.length === 1 ? `${lines[0]}.` : bullets(lines),
      sources: all.flatMap(({ sources }) => sources),
    };
  },
};

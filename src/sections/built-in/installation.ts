import { visibleCommands } from "../../brief/commands.ts";
import type { Profile } from "../../brief/profile.ts";
import { isLibrary } from "../../brief/public-api.ts";
import { asReleased, isPublished } from "../../brief/published.ts";
import type { PackageFact } from "../../facts/types.ts";
import { blocks, code, fence } from "../../markdown/render.ts";
import { inClone } from "../material/clone.ts";
import { dockerCommands } from "../material/containers.ts";
import { shell } from "../material/wording.ts";
import type { Draft, Section } from "../section.ts";

/** A package with a program and an API gets both commands. */
function fromRegistry(profile: Profile, manifest: PackageFact): string | undefined {
  const {
    setup,
    checkout,
    material: { line },
    facts,
  } = profile;
  const series = line && (line.series ?? /^\d+\.\d+/.exec(manifest.version ?? "")?.[0]);
  const { programs, library, extras } =
    setup.registry?.(checkout, { name: manifest.name ?? "", manifest, series }) ?? {};
  const asLibrary = library && fence(library.language, library.text);
  // Many a library ships a helper program that takes no commands or flags.
  const isHelper =
    manifest.entries.length > 0 &&
    !/\bcli\b|command.line/i.test(manifest.description ?? "") &&
    isLibrary(profile) &&
    checkout.programs.every(({ name }) => visibleCommands(facts, name).length === 0);
  return blocks(
    !programs ||
      checkout.programs.length === 0 ||
      isHelper ||
      (isLibrary(profile) && library?.text.startsWith(programs.join()))
      ? asLibrary
      : blocks(shell(programs), isLibrary(profile) && blocks("As a library:", asLibrary)),
    extras && `Optional features come as extras (${extras.names.map(code).join(", ")}), as in ${code(extras.command)}.`,
  );
}

async function fromClone(profile: Profile): Promise<Draft | undefined> {
  const { setup, checkout, workspace, main, kind } = profile;
  const own = (setup.install ?? setup.dependencies)?.(checkout) ?? [];
  const made = checkout.script(/^install$/, "make") ? ["make", "make install"] : [];
  const commands = own.length > 0 ? own : made;
  const docker = kind === "library" ? [] : dockerCommands(profile);
  // A tool in a container sees none of the reader's files, so its image is only a last resort.
  const isServed = kind !== "scripts" && docker.some((command) => command.includes(" -p "));
  const linking = kind === "library" ? await setup.linking?.(checkout) : undefined;
  if (commands.length + docker.length === 0) return undefined;
  const isUnpinned =
    !workspace && profile.facts.of("dependency").length === 0 && commands[0]?.startsWith("pip install");
  // Maven installs into the local repository, from which other builds then take it.
  const isLocal = commands.at(-1)?.endsWith(" install") && main?.group && main.version;
  return {
    body: blocks(
      inClone(profile, commands.length > 0 ? commands : docker),
      isLocal && blocks("Then depend on it:", fromRegistry(profile, main)),
      isUnpinned && "The project pins no versions, so the newest of these may not suit it.",
      linking && blocks(linking.lead, fence(linking.language, linking.text)),
      commands.length > 0 && isServed && blocks("Or with Docker:", shell(docker)),
    ),
    sources: workspace ? [workspace] : [],
  };
}

export const installation: Section = {
  id: "installation",
  heading: "Installation",
  suits: ({ launch, parts }) => !launch && parts.length === 0,
  async draft(scope) {
    const { main, members, launch } = scope;
    // An Action is not installed, and a monorepo's packages are installed one by one.
    if (main?.ecosystem === "action" || (!main && members.some((member) => !member.private))) return undefined;
    const released = main && (await asReleased(scope, main));
    const body = released && !launch && (await isPublished(scope, released)) && fromRegistry(scope, released);
    const build = scope.programs.length > 0 && (await scope.setup.programBuild?.(scope.checkout));
    if (build) {
      const asLibrary = body && isLibrary(scope) && blocks("As a library:", body);
      return { body: blocks(inClone(scope, build), asLibrary), sources: released ? [released] : [] };
    }
    return body ? { body, sources: [released] } : fromClone(scope);
  },
};

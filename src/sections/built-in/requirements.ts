import { uniqueBy } from "../../base/collections.ts";
import { backingServices } from "../../brief/backing-services.ts";
import { RUNTIME_TITLES } from "../../facts/manifests/runtime.ts";
import type { DependencyFact, RuntimeFact } from "../../facts/types.ts";
import { bullets, code, plain } from "../../markdown/render.ts";
import { folderOf } from "../../repo/paths.ts";
import type { Section } from "../section.ts";

function runtimeLine({ name, constraint, minimum }: RuntimeFact): string {
  // A bare version is a minimum everywhere but in npm's ranges. Anything more intricate is quoted as written.
  const open = /^>= ?v?[\d.]+$/.test(constraint) || (name !== "node" && /^[\d.]+$/.test(constraint));
  if (/^=[\d.]+$/.test(constraint)) return `${RUNTIME_TITLES[name]} ${minimum}`;
  return `${RUNTIME_TITLES[name]} ${open && minimum ? `${plain(minimum)} or later` : code(constraint)}`;
}

function peerLine({ name, constraint }: DependencyFact): string {
  return `${code(name)}${constraint && constraint !== "*" ? ` ${code(constraint)}` : ""}, as a peer dependency`;
}

export const requirements: Section = {
  id: "requirements",
  heading: "Requirements",
  async draft(scope) {
    const { facts, main, workspace, folder, language, launch } = scope;
    const manifest = main ?? workspace;
    const places = [
      folderOf(manifest?.file ?? ""),
      folder,
      ...(manifest ? [] : scope.members.map(({ file }) => folderOf(file))),
    ];
    const runtimes = uniqueBy(
      places.flatMap((place) => facts.of("runtime").filter(({ file }) => folderOf(file) === place)),
      ({ name }) => name,
    ).filter(({ name }) => !manifest || name in (language?.runtimes ?? {}));
    const peers = facts
      .of("dependency")
      .filter(({ scope, file }) => scope === "peer" && file === main?.file && main.ecosystem === "npm");
    const services = launch ? await backingServices(scope) : [];
    const lines = [...runtimes.map(runtimeLine), ...peers.map(peerLine), ...services.map(({ title }) => title)];
    if (lines.length === 0) return undefined;
    return { body: lines.length === 1 ? `${lines[0]}.` : bullets(lines), sources: [...runtimes, ...peers] };
  },
};

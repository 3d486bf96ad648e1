import { mainModules } from "../../brief/modules.ts";
import type { Profile } from "../../brief/profile.ts";
import { blocks, code, fence, table } from "../../markdown/render.ts";
import { folderOf } from "../../repo/paths.ts";
import { pathLink, summary } from "../material/wording.ts";
import { moduleLine } from "../prose/module-line.ts";
import type { Draft, Section, SectionScope, Source } from "../section.ts";

const MAX_MEMBERS = 60;
const MAX_NAMES = 3;
/** A smaller project is quicker to open than to read a map of. */
const MIN_FILES = 15;
/** Fewer arrows are quicker to say than to draw, and more cannot be followed. */
const ARROWS = { least: 4, most: 15 };

function diagram(caption: string, arrows: readonly (readonly [string, string])[]): string {
  if (arrows.length < ARROWS.least || arrows.length > ARROWS.most) return "";
  const names = [...new Set(arrows.flat())];
  // Mermaid reads quotes, brackets and tags even inside a quoted label.
  const label = (name: string): string =>
    name.replace(/[^\p{L}\d ./@_-]/gu, (character) => `#${character.codePointAt(0)};`);
  const lines = [
    ...names.map((name, at) => `n${at}["${label(name)}"]`),
    ...arrows.map(([from, to]) => `n${names.indexOf(from)} --> n${names.indexOf(to)}`),
  ];
  return blocks(caption, fence("mermaid", ["graph TD", ...lines].join("\n  ")));
}

function serviceDiagram({ facts, folder }: Profile): string {
  const services = facts.of("service").filter(({ file }) => folderOf(file) === folder);
  return diagram(
    "Which services each service needs:",
    services.flatMap(({ name, needs }) => needs.map((need) => [name, need] as const)),
  );
}

function packages(scope: SectionScope): Draft | undefined {
  const published = scope.members.filter((member) => !member.private);
  const members = published.length > 1 ? published : scope.members;
  if (members.length < 2 || members.length > MAX_MEMBERS) return undefined;
  const arrows = members.flatMap(({ file, name = "" }) =>
    scope.facts
      .of("dependency")
      .filter((used) => used.file === file && used.scope !== "dev" && members.some((other) => other.name === used.name))
      .map((used) => [name, used.name] as const),
  );
  const rows = members.map(({ file, name = "", description }) => [
    pathLink(scope, folderOf(file), code(name)),
    summary(description),
  ]);
  return {
    body: blocks(table(["Package", "Description"], rows), diagram("Which packages each package depends on:", arrows)),
    sources: members,
  };
}

function modules(scope: SectionScope): Draft | undefined {
  const all = mainModules(scope);
  const lines = all.map((module) => (summary(module.doc?.text) ? undefined : moduleLine(module)));
  const slots = lines.filter((slot) => slot !== undefined);
  const render = (pieces: readonly (string | undefined)[]): string => {
    const rows = all.map(({ path, name, doc, symbols }, at) => {
      const line = lines[at];
      const names = symbols
        .filter((symbol) => symbol.public)
        .slice(0, MAX_NAMES)
        .map((symbol) => code(symbol.name));
      return [
        pathLink(scope, path, code(name)),
        summary(doc?.text) || (line && pieces[slots.indexOf(line)]) || "",
        names.join(", "),
      ];
    });
    const services = serviceDiagram(scope);
    return blocks(
      services,
      (services ? rows.some(([, role]) => role) : rows.length > 0) && table(["Module", "Role", "Main names"], rows),
    );
  };
  const sources = all.flatMap(({ doc, symbols }): Source[] => (doc ? [doc] : symbols.slice(0, 1)));
  return render([]) ? { body: render([]), prose: { slots, render }, sources } : undefined;
}

export const architecture: Section = {
  id: "architecture",
  heading: "Architecture",
  suits(profile) {
    const all = mainModules(profile);
    const described = profile.kind === "scripts" ? [] : all.filter((module) => summary(module.doc?.text));
    return (
      profile.members.filter(({ description }) => description).length > 1 ||
      !!serviceDiagram(profile) ||
      (described.length * 2 > all.length &&
        new Set(profile.facts.of("symbol").map(({ file }) => file)).size >= MIN_FILES)
    );
  },
  draft: (scope) => packages(scope) ?? modules(scope),
};

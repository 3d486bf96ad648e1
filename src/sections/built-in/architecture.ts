import { posix } from "node:path";
import type { ModuleDocFact } from "../../facts/types.ts";
import { blocks, code, fence, table } from "../../markdown/render.ts";
import { folderOf } from "../../repo/paths.ts";
import { type ModuleGraph, moduleGraph, speaksFor } from "../material/module-graph.ts";
import { fromFolder } from "../material/profile.ts";
import { firstParagraph, firstSentence, pathLink, summary } from "../material/wording.ts";
import type { ProseSlot, Section, SectionScope } from "../section.ts";

const MAX_MEMBERS = 60;
const MIN_ROLES = 3;
const MIN_NAMED = 2;

function labelOf(scope: SectionScope, { root }: ModuleGraph, module: string): string {
  return module === root ? posix.basename(root) || scope.name : fromFolder(root, module);
}

function diagram(scope: SectionScope, graph: ModuleGraph): string {
  const id = (module: string): string => `m${graph.modules.indexOf(module)}`;
  // Mermaid reads quotes, brackets and tags even inside a quoted label.
  const label = (module: string): string =>
    labelOf(scope, graph, module).replace(/[^\p{L}\d ./@_-]/gu, (character) => `#${character.codePointAt(0)};`);
  const nodes = graph.modules.map((module) => `  ${id(module)}["${label(module)}"]`);
  return fence(
    "mermaid",
    ["graph TD", ...nodes, ...graph.edges.map(({ from, to }) => `  ${id(from)} --> ${id(to)}`)].join("\n"),
  );
}

function moduleDoc({ facts }: SectionScope, module: string): ModuleDocFact | undefined {
  return facts.of("module-doc").find(({ file }) => speaksFor(file, module));
}

function moduleTable(scope: SectionScope, graph: ModuleGraph): string {
  const rows = graph.modules.map((module) => [
    pathLink(scope, module, code(labelOf(scope, graph, module))),
    summary(moduleDoc(scope, module)?.text),
  ]);
  const described = rows.filter(([, role]) => role);
  return described.length * 2 >= rows.length ? table(["Module", "Role"], described) : "";
}

function memberTable(scope: SectionScope): string {
  const rows = scope.members.map(({ file, name = "", description }) => [
    pathLink(scope, folderOf(file), code(name)),
    summary(description),
  ]);
  return rows.length > 1 && rows.length <= MAX_MEMBERS ? table(["Package", "Description"], rows) : "";
}

/** The model may introduce the graph where the modules' own comments say enough. */
function introduction(scope: SectionScope, graph: ModuleGraph): ProseSlot | undefined {
  const roles = graph.modules.flatMap((module) => {
    const doc = moduleDoc(scope, module);
    const name = labelOf(scope, graph, module);
    return doc && firstSentence(doc.text) ? [{ ...doc, name, text: `${code(name)}: ${firstParagraph(doc.text)}` }] : [];
  });
  if (roles.length < MIN_ROLES) return undefined;
  return {
    basis: roles.map(({ text }) => text).join("\n"),
    request: async () => ({
      subject: "the architecture",
      instruction: `Tell a new contributor how the work of ${scope.name} is divided between its main modules.`,
      evidence: roles,
      names: [scope.name, ...roles.map(({ name }) => name)],
      maxSentences: 2,
      reject: (draft) =>
        roles.filter(({ name }) => draft.includes(code(name))).length >= MIN_NAMED
          ? undefined
          : "it should say what several of the modules do, by name",
    }),
  };
}

export const architecture: Section = {
  id: "architecture",
  heading: "Architecture",
  draft(scope) {
    const graph = moduleGraph(scope);
    const members = memberTable(scope);
    if (!graph) return members ? { body: members, sources: scope.members } : undefined;
    const place = graph.root ? ` in ${pathLink(scope, graph.root)}` : "";
    const caption = `How the ${graph.partial ? "most connected " : ""}modules${place} import each other, without the arrows that a longer path implies:`;
    return {
      prose: introduction(scope, graph),
      body: blocks(members, caption, diagram(scope, graph), moduleTable(scope, graph)),
      sources: graph.edges.map(({ source }) => source),
    };
  },
};

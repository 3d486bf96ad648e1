import { groupBy } from "../../base/collections.ts";
import { plural } from "../../base/text.ts";
import { blocks, bullets, code, heading } from "../../markdown/render.ts";
import { folderOf } from "../../repo/paths.ts";
import { type ApiEntry, publicSymbols, withMethods } from "../material/public-api.ts";
import { callForm } from "../material/signature.ts";
import { asSentence, pathLink, summary } from "../material/wording.ts";
import type { Section, SectionScope } from "../section.ts";

const MAX_ENTRIES = 40;
const MAX_METHODS = 25;

function item(label: string, doc: string | undefined): string {
  return summary(doc) ? `${label}: ${asSentence(summary(doc))}` : label;
}

/** Higher for what a newcomer calls first: documented functions, and types with behaviour. */
function prominence({ type, doc, methods, name }: ApiEntry): number {
  const kind = type === "function" || methods.length > 1 ? 4 : type === "class" ? 1 : 0;
  return kind + (doc ? 2 : 0) - (/(Error|Exception|Warning)$/.test(name) ? 4 : 0);
}

function entryList(scope: SectionScope, entries: readonly ApiEntry[], showMethods: boolean): string {
  return bullets(
    entries.map((entry) =>
      [
        item(pathLink(scope, entry.file, code(callForm(entry))), entry.doc),
        ...(showMethods ? entry.methods : []).map((method) => `  - ${item(code(callForm(method)), method.doc)}`),
      ].join("\n"),
    ),
  );
}

export const api: Section = {
  id: "api",
  heading: "API",
  draft(scope) {
    const all = withMethods(publicSymbols(scope));
    if (all.length === 0) return undefined;
    const depthOf = ({ file }: ApiEntry): number => file.split("/").length;
    const chosen = new Set(
      all.toSorted((a, b) => prominence(b) - prominence(a) || depthOf(a) - depthOf(b)).slice(0, MAX_ENTRIES),
    );
    const entries = all.filter((entry) => chosen.has(entry));
    const showMethods = entries.flatMap(({ methods }) => methods).length <= MAX_METHODS;
    // In Go and Java a name means nothing without its package.
    const packages = [...groupBy(entries, ({ file }) => (/\.(go|java)$/.test(file) ? folderOf(file) : ""))];
    const title = (folder: string): string =>
      code(folder.replace(/.*src\/main\/java\/(.*)/, (_, name) => name.replaceAll("/", ".")) || scope.name);
    return {
      body: blocks(
        all.length > entries.length && `The main ${plural(entries.length, "export")}:`,
        ...packages.map(([folder, members]) =>
          blocks(
            packages.length > 1 && heading(scope.depth + 1, title(folder)),
            entryList(scope, members, showMethods),
          ),
        ),
      ),
      sources: [...entries, ...entries.flatMap(({ methods }) => methods)],
    };
  },
};

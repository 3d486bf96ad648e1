import { uniqueBy } from "../../base/collections.ts";
import { inline } from "../../markdown/render.ts";
import type { Passage, ProseRequest } from "../../model/writer.ts";
import { folderOf } from "../../repo/paths.ts";
import { visibleCommands } from "../material/commands.ts";
import { publicSymbols } from "../material/public-api.ts";
import { asSentence, firstParagraph, firstSentence } from "../material/wording.ts";
import type { Section, SectionScope } from "../section.ts";

const MAX_PASSAGES = 10;

/** What the project says of itself, most official first. */
function selfDescriptions(scope: SectionScope): Passage[] {
  const { main, workspace, facts, programs, folder } = scope;
  const entries = [...(main?.entries ?? []), ...programs.flatMap(({ entry }) => entry ?? [])];
  const isEntry = (file: string): boolean =>
    main?.ecosystem === "go" ? folderOf(file) === folder : entries.slice(0, 1).includes(file);
  const said = [
    ...[main, workspace].flatMap((manifest) => (manifest ? [{ ...manifest, text: manifest.description }] : [])),
    ...facts
      .of("command")
      .filter(({ program, path }) => path.length === 0 && programs.length === 1 && program === programs[0]?.name)
      .map((command) => ({ ...command, text: firstParagraph(command.help) })),
    ...facts
      .of("module-doc")
      .filter(({ file }) => isEntry(file))
      .map((doc) => ({ ...doc, text: firstParagraph(doc.text) })),
  ];
  return said.flatMap(({ file, line, text }) => (text && /\S\s+\S/.test(text) ? [{ file, line, text }] : []));
}

/** What its commands, or else its public symbols, say that they do. */
function capabilities(scope: SectionScope): Passage[] {
  const commands = scope.programs
    .flatMap(({ name }) => visibleCommands(scope.facts, name))
    .filter(({ path }) => path.length === 1)
    .map(({ file, line, help }) => ({ file, line, text: firstSentence(help) }));
  const symbols = publicSymbols(scope)
    .filter(({ parent }) => !parent)
    .map(({ file, line, doc }) => ({ file, line, text: firstSentence(doc) }));
  return (commands.length > 0 ? commands : symbols).filter(({ text }) => text);
}

export const description: Section = {
  id: "description",
  draft(scope) {
    const said = uniqueBy(selfDescriptions(scope), ({ text }) => text.toLowerCase().replace(/\W/g, ""));
    const evidence = [...said, ...capabilities(scope)].slice(0, MAX_PASSAGES);
    const [official] = said;
    const request: ProseRequest = {
      subject: "the description",
      instruction: official
        ? `The README of ${scope.name} opens with "${official.text}" Add what it lets its users do. Do not repeat that line.`
        : `Say what ${scope.name} lets its users do, as the opening of its README.`,
      evidence,
      names: uniqueBy([scope.name, ...scope.programs.map(({ name }) => name)], String),
      maxSentences: 2,
    };
    const basis = [scope.name, ...evidence.map(({ text }) => text)].join("\n");
    if (evidence.length === 0) return undefined;
    return {
      opening:
        official &&
        asSentence(inline(official.text)).replace(
          /^(an?|the) /,
          (article) => article[0]?.toUpperCase() + article.slice(1),
        ),
      prose: evidence.length > (official ? 1 : 0) ? { basis, request: async () => request } : undefined,
      sources: evidence.slice(0, 1),
    };
  },
};

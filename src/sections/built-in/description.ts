import { uniqueBy } from "../../base/collections.ts";
import { inline } from "../../markdown/render.ts";
import type { Passage } from "../../model/writer.ts";
import { folderOf } from "../../repo/paths.ts";
import { overview } from "../material/overview.ts";
import { asSentence, firstParagraph } from "../material/wording.ts";
import type { Section, SectionScope } from "../section.ts";

/** What the project says of itself, most official first. */
function selfDescriptions(scope: SectionScope): Passage[] {
  const { main, workspace, facts, programs, folder } = scope;
  const entries = [...(main?.entries ?? []), ...programs.flatMap(({ entry }) => entry ?? [])];
  const isEntry = (file: string): boolean =>
    main?.ecosystem === "go" ? folderOf(file) === folder : entries.slice(0, 1).includes(file);
  const said = [
    ...(scope.members.length > 1 ? [workspace, main] : [main, workspace]).flatMap((manifest) =>
      manifest ? [{ ...manifest, text: manifest.description }] : [],
    ),
    ...facts
      .of("command")
      .filter(({ program, path }) => path.length === 0 && programs.length === 1 && program === programs[0]?.name)
      .map((command) => ({ ...command, text: firstParagraph(command.help) })),
    ...facts
      .of("module-doc")
      .filter(({ file, text }) => isEntry(file) && !/^Package main\b/.test(text))
      .map((doc) => ({ ...doc, text: firstParagraph(doc.text) })),
  ];
  return said.flatMap(({ file, line, text }) => (text && /\S\s+\S/.test(text) ? [{ file, line, text }] : []));
}

export const description: Section = {
  id: "description",
  draft(scope) {
    const said = uniqueBy(selfDescriptions(scope), ({ text }) => text.toLowerCase().replace(/\W/g, ""));
    const [official] = said;
    const prose = overview(scope, said);
    if (!official && !prose) return undefined;
    return {
      opening:
        official &&
        asSentence(inline(official.text)).replace(
          /^(an?|the) /,
          (article) => article[0]?.toUpperCase() + article.slice(1),
        ),
      prose,
      sources: said.slice(0, 1),
    };
  },
};

import { briefOf, languageName } from "../../brief/brief.ts";
import { blocks, code, inline } from "../../markdown/render.ts";
import { asSentence } from "../material/wording.ts";
import { featuresSlot, openingSlot } from "../prose/overview.ts";
import type { Section } from "../section.ts";

export const description: Section = {
  id: "description",
  async draft(scope) {
    const brief = await briefOf(scope);
    const [official] = brief.said;
    const own =
      official &&
      asSentence(inline(official.text)).replace(
        /^(an?|the|my|our|simple|small|tiny|fast|minimal) /,
        (article) => article[0]?.toUpperCase() + article.slice(1),
      );
    // That a library is one in its language goes without saying.
    const stated =
      scope.kind !== "library" &&
      scope.kind !== "monorepo" &&
      !scope.launch?.contained &&
      brief.kind !== `a ${languageName(scope)} project` &&
      (scope.language || scope.parts.length > 0) &&
      `${code(scope.name)} is ${brief.kind}${brief.topic ? ` that ${brief.topic.text}` : ""}.`;
    const [opening, features] = [own ? undefined : openingSlot(scope, brief), featuresSlot(scope, brief)];
    const slots = [opening, features].filter((slot) => slot !== undefined);
    if (!own && !stated && slots.length === 0) return undefined;
    const render = (pieces: readonly (string | undefined)[]): string =>
      blocks(own ?? (opening && pieces[0]) ?? stated, features && pieces[slots.indexOf(features)]);
    return { body: render([]), prose: { slots, render }, sources: official ? [official] : [] };
  },
};

import { splitWords } from "../../base/text.ts";
import { briefOf, languageName } from "../../brief/brief.ts";
import type { Profile } from "../../brief/profile.ts";
import { blocks, code, inline } from "../../markdown/render.ts";
import { asSentence } from "../material/wording.ts";
import { featuresSlot, openingSlot } from "../prose/overview.ts";
import type { Section } from "../section.ts";

/** A first word in lower case stays so where it may be a name: a short word, or one that the project goes by or uses. */
function capitalized(text: string, { name, programs, facts }: Profile): string {
  const first = /^[a-z]+(?=,? )/.exec(text)?.[0] ?? "";
  const names = [name, ...[...programs, ...facts.of("dependency")].map((each) => each.name)].flatMap(splitWords);
  const isWord = /^(an?|the|my|our)$/.test(first) || (first.length > 3 && !names.includes(first));
  return isWord ? text.replace(/^./, (letter) => letter.toUpperCase()) : text;
}

export const description: Section = {
  id: "description",
  async draft(scope) {
    const brief = await briefOf(scope);
    const [official] = brief.said;
    const own = official && asSentence(inline(capitalized(official.text, scope)));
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

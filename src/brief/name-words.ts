import { posix } from "node:path";
import { splitWords } from "../base/text.ts";
import { sensesOf } from "../model/check/terms.ts";
import { isPlumbing } from "./plumbing.ts";
import type { Profile } from "./profile.ts";

const MIN_PART = 4;
/** These say how a project is made or meant, whatever it does. */
const OF_FORM = new Set(
  `advanced backend basic boilerplate clone crud demo example frontend full fullstack js online project rest restful
  sample server simple skeleton stack starter system template ts tutorial ui web webapp website`.split(/\s+/),
);

/** The words of a project's name. A repository's is often longer than its package's. */
export function nameWords({ name, url, folder }: Profile): string[] {
  const [own, place] = [splitWords(name), splitWords(posix.basename(folder || url || ""))];
  return place.join("").length > own.join("").length ? place : own;
}

/** Whether a word is one of a name's. Names run words together, as `croncpp` does, and cut them short, as `dupl` does. */
export function isInName(word: string, parts: readonly string[]): boolean {
  const stem = word.toLowerCase().replace(/s$/, "");
  const [sense] = sensesOf(word);
  return parts.some(
    (part) =>
      part === stem ||
      (sense !== undefined && sensesOf(part).has(sense)) ||
      (stem.length >= MIN_PART && part.includes(stem)) ||
      (part.length >= MIN_PART && stem.startsWith(part)) ||
      (/^[A-Z]{2,3}$/.test(word) && (part.startsWith(stem) || part.endsWith(stem))),
  );
}

/** The last word of the name that is about neither its technology nor its form: "portal" in `django-job-portal-demo`. */
export function subjectWord(profile: Profile): string | undefined {
  const technology = new Set([
    ...[profile, ...profile.parts].flatMap(({ language, launch }) =>
      splitWords(`${language?.title ?? ""} ${launch?.framework ?? ""}`),
    ),
    ...profile.facts.of("dependency").flatMap(({ name }) => name.toLowerCase().split(/[/:@]/)),
  ]);
  return nameWords(profile).findLast(
    (word) => !isPlumbing(word) && !OF_FORM.has(word) && !technology.has(word.replace(/(?<=.)js$/, "")),
  );
}

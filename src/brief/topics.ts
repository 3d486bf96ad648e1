import { posix } from "node:path";
import { groupBy } from "../base/collections.ts";
import type { Location } from "../base/plan.ts";
import { listed, splitWords } from "../base/text.ts";
import type { RouteFact } from "../facts/types.ts";
import type { Passage } from "../model/writer.ts";
import type { Profile } from "./profile.ts";

const MAX_TOPICS = 6;
const MIN_RESOURCES = 3;
/** Nearly every application has these, so they say nothing of this one. */
const USUAL =
  /^(api|v\d+|health\w*|static|assets|metrics|ping|docs|admin|auth\w*|log(in|out)|sessions?|settings?|index|base|application|abstract|permissions?|roles?)\b|[^a-z_ -]/;
const MODELS = /(^|\/)(models?|entit(y|ies)|domain)(\/[^/]+|\.\w+)$/i;

function plural(noun: string): string {
  return noun.endsWith("s") ? noun : `${noun.replace(/(?<=[^aeiou])y$/, "ie").replace(/(ch|sh|x)$/, "$1e")}s`;
}

const wordsOf = (name: string): string => splitWords(name).join(" ");
const keyOf = (noun: string): string => plural(noun).replace(/[ _-]/g, "");

/** What an application stores, by its data models, with those that most routes name first. */
function recordsOf(
  { facts, material, folder }: Profile,
  routes: readonly RouteFact[],
): (Location & { noun: string })[] {
  const classes = facts
    .of("symbol")
    .filter(({ file, type, parent }) => MODELS.test(file) && type !== "function" && type !== "constant" && !parent);
  const files = material.snapshot.files.filter((file) => file.startsWith(folder) && MODELS.test(file));
  const named = [
    ...classes,
    ...files.map((file) => ({ file, line: 1, name: posix.parse(file).name.replace(/\.(model|entity)$/, "") })),
  ];
  const served = groupBy(
    routes.flatMap(({ path }) => path.split("/")),
    keyOf,
  );
  const weight = (noun: string): number => served.get(keyOf(noun))?.length ?? 0;
  const all = [...groupBy(named, ({ name }) => keyOf(wordsOf(name))).values()]
    .flatMap(([first]) => (first ? [{ file: first.file, line: first.line, noun: plural(wordsOf(first.name)) }] : []))
    .filter(({ noun }) => !USUAL.test(noun) && !/\b(models|mixins|records)$/.test(noun));
  // A few are all named, in their own order, since the main one may have no route of its own.
  return all.length <= MAX_TOPICS
    ? all
    : all.filter(({ noun }) => weight(noun) > 0).sort((a, b) => weight(b.noun) - weight(a.noun));
}

/** What an application deals with, by the names of its data models and routes. */
export function topicsOf(profile: Profile): Passage[] {
  const { facts, name } = profile;
  const routes = facts.of("route");
  const told = (source: Location | undefined, verb: string, nouns: string[]): Passage[] =>
    source
      ? [
          {
            file: source.file,
            line: source.line,
            text: `${name} ${verb} ${listed([...new Set(nouns)].slice(0, MAX_TOPICS))}.`,
          },
        ]
      : [];
  const records = recordsOf(profile, routes);
  if (records.length > 1)
    return told(
      records[0],
      "manages",
      records.map(({ noun }) => noun),
    );
  const resources = [
    ...groupBy(routes, ({ path }) => path.split("/").find((segment) => segment && !USUAL.test(segment))),
  ]
    .sort(([, a], [, b]) => b.length - a.length)
    .flatMap(([resource]) => resource ?? []);
  // A page or two say little of what a site is for.
  return resources.length >= MIN_RESOURCES ? told(routes[0], "serves", resources) : [];
}

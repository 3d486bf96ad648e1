import { uniqueBy } from "../base/collections.ts";
import type { Passage } from "../model/writer.ts";
import { folderOf } from "../repo/paths.ts";
import { visibleCommands } from "./commands.ts";
import { firstSentence } from "./comments.ts";
import type { ProjectKind } from "./kind.ts";
import type { Profile } from "./profile.ts";
import { isLibrary, publicSymbols } from "./public-api.ts";
import { selfDescriptions } from "./self-description.ts";
import { topicsOf } from "./topics.ts";
import { usesOf } from "./uses.ts";

const MAX_ABILITIES = 8;

const MIN_ABILITIES = 3;
const USUAL_NAME = /^-*(help|version|verbose|quiet|debug|config|completions?|(no-)?colou?r)$/;

const KINDS: Record<ProjectKind, string> = {
  library: "library",
  cli: "command-line tool",
  service: "web application",
  application: "application",
  action: "GitHub Action",
  scaffolder: "project generator",
  scripts: "project",
  monorepo: "set of packages",
};

/** An account of a project in plain sentences, each about its own subject, the most important first. */
export interface Brief {
  /** What it says of itself. */
  said: Passage[];
  /** What kind of thing it is, as a noun phrase. */
  kind: string;
  /** What it does, in the words of its commands, options, routes or main types. */
  abilities: Passage[];
  /** Those of its abilities that stand on their own. An option or a function is only a detail of one. */
  features: Passage[];
  /** What it deals with, by the names in it. */
  topics: Passage[];
}

function kindPhrase({ kind, language, launch }: Profile): string {
  const title = launch?.framework ?? (kind === "action" ? undefined : language?.title.replace(/ and .*/, ""));
  const phrase = [title, KINDS[kind]].filter(Boolean).join(" ");
  return `${/^[AEIOU]/i.test(phrase) ? "an" : "a"} ${phrase}`;
}

async function abilitiesOf(profile: Profile): Promise<Pick<Brief, "abilities" | "features">> {
  const { facts, programs, folder } = profile;
  const uses = await usesOf(profile);
  const commands = programs.flatMap(({ name }) => visibleCommands(facts, name)).filter(({ path }) => path.length === 1);
  const symbols = isLibrary(profile)
    ? publicSymbols(profile).filter(
        ({ type, parent, name }) =>
          type !== "constant" && (!parent || uses(name) > 1) && !/(Error|Exception)$/.test(name),
      )
    : [];
  const sorts = [
    commands.map((command) => ({ ...command, name: command.path[0] ?? "" })),
    facts.of("flag").filter(({ program, hidden }) => !hidden && program && program === programs[0]?.name),
    facts
      .of("option")
      .filter(({ source, file, deprecated }) => source === "action-input" && !deprecated && folderOf(file) === folder)
      .map((input) => ({ ...input, help: input.description })),
    facts.of("route").map((route) => ({ ...route, name: route.path, help: route.summary })),
    symbols.toSorted((a, b) => uses(b.name) - uses(a.name)).map((symbol) => ({ ...symbol, help: symbol.doc })),
  ].map((described) => {
    const passages = described
      .filter(({ name }) => !USUAL_NAME.test(name))
      .map(({ file, line, help }) => ({ file, line, text: firstSentence(help) }));
    return uniqueBy(passages, ({ text }) => text).filter(({ text }) => text);
  });
  const abilities = (sorts.find(({ length }) => length >= MIN_ABILITIES) ?? sorts.flat()).slice(0, MAX_ABILITIES);
  const wholes = [...commands, ...facts.of("route")];
  const isWhole = ({ file, line }: Passage): boolean =>
    wholes.some((whole) => whole.file === file && whole.line === line);
  return { abilities, features: abilities.filter(isWhole) };
}

export async function briefOf(profile: Profile): Promise<Brief> {
  return {
    said: await selfDescriptions(profile),
    kind: kindPhrase(profile),
    ...(await abilitiesOf(profile)),
    topics: topicsOf(profile),
  };
}

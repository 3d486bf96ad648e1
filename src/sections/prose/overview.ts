import type { Brief } from "../../brief/brief.ts";
import { mainModules } from "../../brief/modules.ts";
import { bullets, code } from "../../markdown/render.ts";
import { splitSentences } from "../../model/check/sentences.ts";
import { isNeutral, sensesOf, termsOf } from "../../model/check/terms.ts";
import type { Passage } from "../../model/writer.ts";
import { PRIORITY, type ProseSlot, type SectionScope } from "../section.ts";
import { moduleLine } from "./module-line.ts";

const MIN_FEATURES = 3;
const MAX_FEATURES = 5;
/** With fewer, a list of features only repeats the table of commands. */
const MIN_COMMANDS = 8;
const MAX_MODULES = 4;

const OPENING_EXAMPLE = {
  prompt:
    "From cli.py:\nshelf is a Python command-line tool.\n\nAdd a book by its ISBN.\n\nList the books that are on loan.\n\nMark a loan as returned.\n\nSay what shelf is and what it is for. Write one sentence.",
  reply: "`shelf` is a Python command-line tool for keeping track of books and loans.",
};
const FEATURES_EXAMPLE = {
  prompt:
    "From cli.py:\nadd a book by its ISBN\n\nadd books from a CSV file\n\nonly show books on loan\n\nprint the result as JSON instead of a table\n\nList the main features of shelf, each as a short sentence that starts with a verb. Write at most 5 sentences.",
  reply:
    "Adds books by ISBN or from a CSV file. Shows the books that are on loan. Prints results as a table or as JSON.",
};

const textOf = (passages: readonly Passage[]): string => passages.map(({ text }) => text).join("\n");

/** What the project is and is for, where it does not say so itself. With no abilities to go by, its modules come first. */
export function openingSlot(scope: SectionScope, { kind, abilities, topic, pages }: Brief): ProseSlot | undefined {
  const { name } = scope;
  const topics = [...(topic ? [{ ...topic, text: `${name} ${topic.text}.` }] : []), ...pages];
  const [source] = [...topics, ...abilities];
  // From data models alone, the model only says again what the facts do.
  if (!source || (topic && pages.length + abilities.length === 0)) return undefined;
  const modules =
    abilities.length < MIN_FEATURES && scope.kind !== "service" ? mainModules(scope).slice(0, MAX_MODULES) : [];
  const lines = modules.flatMap((module) => moduleLine(module) ?? []);
  const stated = `${name} is ${kind}.`;
  const known = sensesOf(stated);
  return {
    basis: [stated, textOf(topics), textOf(abilities), ...lines.map(({ basis }) => basis)].join("\n"),
    async request(write) {
      const parts = (await Promise.all(lines.map(write))).flatMap((text) =>
        text ? [{ ...source, text: `A part of ${name}: ${text}` }] : [],
      );
      return {
        subject: "the opening",
        instruction: `Say what ${name} is and what it is for.`,
        examples: [OPENING_EXAMPLE],
        evidence: [{ ...source, text: stated }, ...topics, ...abilities, ...parts],
        names: [name],
        lead: `${code(name)} is ${kind} for`,
        maxSentences: 1,
        priority: PRIORITY.opening,
        reject: (draft) =>
          termsOf(draft).some((term) => !isNeutral(term) && !known.has(term.sense))
            ? undefined
            : "it does not say what the project is for",
      };
    },
  };
}

export function featuresSlot({ name }: SectionScope, { features: abilities }: Brief): ProseSlot | undefined {
  if (abilities.length < MIN_COMMANDS) return undefined;
  return {
    basis: `features\n${textOf(abilities)}`,
    format: (paragraph) => bullets(splitSentences(paragraph)),
    request: async () => ({
      subject: "the features",
      instruction: `List the main features of ${name}, each as a short sentence that starts with a verb.`,
      examples: [FEATURES_EXAMPLE],
      evidence: abilities,
      names: [name],
      listAbout: "It",
      maxSentences: MAX_FEATURES,
      priority: PRIORITY.features,
      reject(draft) {
        const features = splitSentences(draft);
        if (features.length < MIN_FEATURES) return "it names too few features";
        const moods = new Set(features.map((feature) => /^[A-Z][a-z]*[^s]s /.test(feature)));
        return moods.size === 1 && !features.some((feature) => /^(The|An?|It|This) /.test(feature))
          ? undefined
          : "its sentences do not all start with a verb in one form";
      },
    }),
  };
}

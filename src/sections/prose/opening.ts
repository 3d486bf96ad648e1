import { posix } from "node:path";
import { groupBy } from "../../base/collections.ts";
import { splitWords } from "../../base/text.ts";
import type { Brief } from "../../brief/brief.ts";
import { mainModules } from "../../brief/modules.ts";
import { isPlumbing } from "../../brief/plumbing.ts";
import { isLibrary } from "../../brief/public-api.ts";
import { themesOf } from "../../brief/themes.ts";
import { code } from "../../markdown/render.ts";
import { isNeutral, sensesOf, type Term, termsOf } from "../../model/check/terms.ts";
import type { Passage } from "../../model/writer.ts";
import { PRIORITY, type ProseSlot, type SectionScope } from "../section.ts";
import { moduleLine } from "./module-line.ts";

const MIN_ABILITIES = 3;
const MAX_MODULES = 4;
const LAST_RESORT = "working with";
const MIN_NAME_PART = 4;

const instructionFor = (name: string): string => `Say what ${name} is for, as a whole and in a few words.`;

/**
 * A short purpose is seldom wrong, where a list of details often is. A draft may not repeat a run of these words,
 * so they are in languages that no project's lead names.
 */
const EXAMPLES = [
  {
    prompt: `From app.pl:\nshelf is a Perl web application.\n\nIts routes deal with books, loans, readers and isbn.\n\nIts code deals with book, loan, due, reader, cover, fine and email.\n\n${instructionFor("shelf")} Write one sentence.`,
    reply: "`shelf` is a Perl web application for lending books.",
  },
  {
    prompt: `From code.lua:\ntinyqr is a Lua library.\n\nIt offers Encode, Code, Level and PNG.\n\nIts code deals with qr, mask, module, bit and galois.\n\nEncode returns the code for a text.\n\n${instructionFor("tinyqr")} Write one sentence.`,
    reply: "`tinyqr` is a Lua library for generating QR codes.",
  },
];

const textOf = (passages: readonly Passage[]): string => passages.map(({ text }) => text).join("\n");

/** The verifier does not see the words in a name. A repository's is often longer than its package's. */
function spelledOut({ name, url, folder }: SectionScope): string {
  const [own, place] = [splitWords(name), splitWords(posix.basename(folder || url || ""))];
  const words = place.join("").length > own.join("").length ? place : own;
  return words.length > 1 ? ` Its name stands for ${words.join(" ")}.` : "";
}

/** What only one module's line speaks of. A collection of like modules repeats such words, and is still not about them. */
function peculiarSenses(parts: readonly Passage[], abilities: readonly Passage[]): Set<string> {
  const general = sensesOf(textOf(abilities));
  const uses = groupBy(
    parts.flatMap(({ text }) => [...sensesOf(text)]),
    String,
  );
  return new Set([...uses].flatMap(([sense, { length }]) => (length === 1 && !general.has(sense) ? sense : [])));
}

/** Names often run their words together, as `croncpp` does. */
function isInName(word: string, name: string): boolean {
  const stem = word.toLowerCase().replace(/s$/, "");
  return splitWords(name).some((part) => part === stem || (stem.length >= MIN_NAME_PART && part.includes(stem)));
}

/**
 * Whether a purpose is only a verb and the subject that the project's name gives, as "playing snake games" is for
 * `snake-ai`. An entailment model takes that for a guess, though the source has every word of it.
 */
function isNamedPurpose(
  purpose: string,
  name: string,
  { shown, used }: Record<"shown" | "used", Set<string>>,
): boolean {
  const [verb, ...object] = termsOf(purpose);
  const isNamed = ({ word, sense }: Term): boolean =>
    !isPlumbing(word) && (isInName(word, name) || isInName(sense, name)) && (shown.has(sense) || used.has(sense));
  return (
    /^ [a-z]+ing( [a-z-]+){1,3}\.$/.test(purpose) &&
    !!verb &&
    (isPlumbing(verb.word) || used.has(verb.sense)) &&
    object.some(isNamed) &&
    object.every(({ sense }) => shown.has(sense) || used.has(sense))
  );
}

/** What the project is and is for, where it does not say so itself. With no abilities to go by, its modules come first. */
export function openingSlot(scope: SectionScope, brief: Brief): ProseSlot | undefined {
  const { kind, abilities, topic, pages, outline } = brief;
  const { name } = scope;
  const topics = [...(topic ? [{ ...topic, text: `${name} ${topic.text}.` }] : []), ...pages];
  const [source] = [...topics, ...outline, ...abilities];
  // From data models alone, the model only says again what the facts do.
  const hasMore = pages.length + abilities.length > 0 || splitWords(name).length > 1;
  if (!source || (topic && !hasMore)) return undefined;
  const modules =
    abilities.length < MIN_ABILITIES && scope.kind !== "service" ? mainModules(scope).slice(0, MAX_MODULES) : [];
  const lines = modules.flatMap((module) => moduleLine(module) ?? []);
  const stated = `${name} is ${kind}.`;
  return {
    // Without the outline, which moves with every few commits while the purpose stays.
    basis: [stated, textOf(topics), textOf(abilities), ...lines.map(({ basis }) => basis)].join("\n"),
    async request(write) {
      const parts = (await Promise.all(lines.map(write))).flatMap((text) =>
        text ? [{ ...source, text: `A part of ${name}: ${text}` }] : [],
      );
      const evidence = [{ ...source, text: stated + spelledOut(scope) }, ...topics, ...outline, ...abilities, ...parts];
      const lead = `${code(name)} is ${kind} for`;
      const ofOnePart = peculiarSenses(parts, abilities);
      const { spread, used } = await themesOf(scope);
      const central = new Set([
        ...[...spread].filter((sense) => !ofOnePart.has(sense)),
        ...sensesOf(`${name} ${spelledOut(scope)} ${textOf(topics)}`),
      ]);
      const [shown, said] = [sensesOf(textOf(evidence)), sensesOf(kind)];
      const isNamed = (draft: string): boolean =>
        !isLibrary(scope) && isNamedPurpose(draft.slice(lead.length), name, { shown, used });
      return {
        subject: "the opening",
        instruction: instructionFor(name),
        examples: EXAMPLES,
        evidence,
        names: [name],
        lead,
        once: true,
        maxSentences: 1,
        priority: PRIORITY.opening,
        // A library's names show its subject more surely than what it does with it.
        lastResort: isLibrary(scope) ? LAST_RESORT : undefined,
        proves: isNamed,
        reject(draft) {
          // The name alone may show the subject, which no comment then spells out.
          if (isNamed(draft)) return undefined;
          const telling = termsOf(draft.slice(lead.length)).filter(
            (term) => !isNeutral(term) && !isPlumbing(term.word) && shown.has(term.sense) && !said.has(term.sense),
          );
          if (telling.length === 0) return "it does not say what the project is for";
          // A word of the code has many senses, and the project's name shows that it is the subject.
          if (draft.startsWith(`${lead} ${LAST_RESORT} `))
            return telling.some(({ word }) => isInName(word, name))
              ? undefined
              : "it may mistake the project's subject";
          const whole = telling.filter(({ sense, word }) => central.has(sense) || isInName(word, name));
          return whole.length * 2 > telling.length ? undefined : "it describes only a part of the project";
        },
      };
    },
  };
}

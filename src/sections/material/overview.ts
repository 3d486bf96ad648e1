import { uniqueBy } from "../../base/collections.ts";
import { code } from "../../markdown/render.ts";
import { isNeutral, sensesOf, termsOf } from "../../model/check/terms.ts";
import type { Passage, ProseRequest } from "../../model/writer.ts";
import { folderOf } from "../../repo/paths.ts";
import { gatherEvidence } from "../../search/evidence.ts";
import { kindOf } from "../../search/source-kind.ts";
import type { ProseSlot, SectionScope } from "../section.ts";
import { visibleCommands } from "./commands.ts";
import { publicSymbols } from "./public-api.ts";
import { firstSentence } from "./wording.ts";

const MAX_PASSAGES = 12;
const MIN_CAPABILITIES = 3;
/** A sentence that draws on fewer passages picks out a detail, and is no overview. */
const MIN_COVERED = 2;
const MAX_TOPICS = 8;
const USUAL_FLAG = /^--?(help|version|verbose|quiet|debug|config|(no-)?colou?r)$/;

/** What its commands, or else its flags or inputs, or else its public symbols, say that they do. */
function capabilities(scope: SectionScope): Passage[] {
  const { facts, programs, folder } = scope;
  const commands = programs.flatMap(({ name }) => visibleCommands(facts, name)).filter(({ path }) => path.length === 1);
  const flags = facts
    .of("flag")
    .filter(({ name, program, hidden }) => !hidden && program === programs[0]?.name && !USUAL_FLAG.test(name));
  const inputs = facts
    .of("option")
    .filter(({ source, file, deprecated }) => source === "action-input" && !deprecated && folderOf(file) === folder)
    .map((input) => ({ ...input, help: input.description }));
  const symbols = publicSymbols(scope)
    .filter(({ parent }) => !parent)
    .map((symbol) => ({ ...symbol, help: symbol.doc }));
  const kinds = [commands, flags, inputs, symbols].map((described) =>
    uniqueBy(
      described.map(({ file, line, help }) => ({ file, line, text: firstSentence(help) })),
      ({ text }) => text,
    ).filter(({ text }) => text),
  );
  return kinds.find(({ length }) => length >= MIN_CAPABILITIES) ?? kinds.flat();
}

/** How many passages each give the draft two terms of their own, one of which has not been `told` already. */
function passagesCovered(draft: string, passages: readonly Passage[], told: ReadonlySet<string>): number {
  const terms = termsOf(draft).filter((term) => !isNeutral(term));
  let left = [...new Set(terms.map(({ sense }) => sense))];
  const offers = passages.map(({ text }) => sensesOf(text));
  for (let covered = 0; ; covered++) {
    const [best = []] = offers
      .map((offer) => left.filter((sense) => offer.has(sense)))
      .filter((shared) => shared.some((sense) => !told.has(sense)))
      .sort((a, b) => b.length - a.length);
    if (best.length < 2) return covered;
    left = left.filter((sense) => !best.includes(sense));
  }
}

function requestFor(scope: SectionScope, opening: Passage | undefined, details: Passage[]): ProseRequest {
  const { name, programs } = scope;
  // An Action's name is a title, which does not read as code.
  const subject = /\s/.test(name) ? "This project" : code(name);
  const told = sensesOf(`${name} ${opening?.text ?? ""}`);
  const isOverview = (draft: string): boolean =>
    passagesCovered(draft, details, told) >= Math.min(MIN_COVERED, details.length);
  return {
    subject: "the description",
    instruction: opening
      ? `Name the two or three main things that users can do with ${name}.`
      : `Say what ${name} is and what it does.`,
    evidence: opening ? [opening, ...details] : details,
    names: uniqueBy([name, ...programs.map((program) => program.name)], String),
    lead: opening ? `With ${subject.replace(/^This/, "this")} you can` : subject,
    maxSentences: opening ? 1 : 2,
    reject: (draft) => (isOverview(draft) ? undefined : "it should cover several of the things that it does"),
  };
}

/** For a project that documents nothing of itself, the model reads the code that its names lead to. */
function fromCode(scope: SectionScope, opening: Passage | undefined): ProseSlot | undefined {
  const { name, material, folder } = scope;
  const topics = publicSymbols(scope).slice(0, MAX_TOPICS);
  const topic = [name, ...topics.map((symbol) => symbol.name)].join(" ");
  const only = (path: string): boolean => kindOf(path) === "code" && (!folder || path.startsWith(`${folder}/`));
  const request = async (): Promise<ProseRequest | undefined> => {
    const { evidence } = await gatherEvidence(material, topic, { only, by: "keywords" });
    return evidence.length > 0 ? requestFor(scope, opening, evidence) : undefined;
  };
  return topics.length > 0 ? { basis: `${topic}\n${opening?.text ?? ""}`, request } : undefined;
}

/** The prose that follows the project's own line about itself, the first of `said`, or that stands in for it. */
export function overview(scope: SectionScope, said: readonly Passage[]): ProseSlot | undefined {
  const [opening, ...more] = said;
  const details = [...more, ...capabilities(scope)].slice(0, MAX_PASSAGES);
  if (details.length < MIN_COVERED) return fromCode(scope, opening);
  const basis = [scope.name, opening?.text, ...details.map(({ text }) => text)].join("\n");
  return { basis, request: async () => requestFor(scope, opening, details) };
}

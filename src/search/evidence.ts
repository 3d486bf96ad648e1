import type { Facts } from "../facts/facts.ts";
import type { Fact } from "../facts/types.ts";
import type { Hit, SearchIndex, SearchOptions } from "./index.ts";
import { kindOf } from "./source-kind.ts";

const PASSAGES = 5;
// A prompt also says how to write, in words that the evidence will not have.
const ORDERS =
  /\b(explain|describe|summari[sz]e|mention|tell|outline|brief(ly)?|short|concise(ly)?|please|sentences?|paragraphs?|readers?|overview|this (project|section|repo\w*)|(one|two|three|four|five|few)(?= (short |brief )?(sentence|paragraph)))\b|(?<=^|\. )(write|list|show|give|say)\b/gi;
const NAME = /(?<![\w$-])(?:--?)?[A-Za-z_$][\w$]*(?:-\w+){0,8}/g;

export interface Searchable {
  facts(): Promise<Facts>;
  index(): Promise<SearchIndex>;
}

/** The part of a request for prose that comes from the repository. */
export interface Grounds {
  evidence: Hit[];
  /** The files of the evidence, and the names in it that the code really has. */
  names: string[];
}

function namesOf(fact: Fact): string[] {
  switch (fact.kind) {
    case "flag":
      return [fact.name, ...fact.aliases];
    case "command":
      return fact.path;
    case "symbol":
      return [fact.name, ...fact.parameters.map(({ name }) => name)];
    case "package":
    case "program":
    case "script":
    case "dependency":
    case "env":
    case "option":
      return fact.name ? [fact.name] : [];
    default:
      return [];
  }
}

export function groundsOf(evidence: Hit[], facts: Facts): Grounds {
  const mentioned = new Set(evidence.flatMap(({ text }) => text.match(NAME) ?? []));
  const real = facts.all.flatMap(namesOf).filter((name) => mentioned.has(name));
  const files = evidence.map(({ file }) => file).filter((file) => kindOf(file) !== "issues");
  return { evidence, names: [...new Set([...real, ...files])].sort() };
}

/** What the repository says on a topic, best first. Where it says nothing relevant, the evidence is empty. */
export async function gatherEvidence(
  project: Searchable,
  topic: string,
  options: Omit<SearchOptions, "limit"> = {},
): Promise<Grounds> {
  const hits = await (await project.index()).search(topic.replace(ORDERS, " "), { ...options, limit: PASSAGES });
  return groundsOf(hits, await project.facts());
}

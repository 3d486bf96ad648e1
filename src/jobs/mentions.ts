import { groupBy } from "../base/collections.ts";
import type { Location } from "../base/plan.ts";
import { redact } from "../base/secrets.ts";
import { escapeRegExp } from "../base/text.ts";
import { type Mention, mentionsOf, placeOf } from "../drift/docs/page.ts";
import { readPages } from "../drift/docs/reading.ts";
import type { Facts } from "../facts/facts.ts";
import type { Fact } from "../facts/types.ts";
import type { Project } from "./project.ts";

/** A line of the docs that names something of the code. */
export interface DocLine extends Location {
  name: string;
  /** Where the name starts on the line, from 0. */
  column: number;
  text: string;
}

const MAX_LINE_LENGTH = 300;
const KINDS = ["symbol", "flag", "env", "option", "command", "script", "route", "program"] as const;

export type NamedFact = Extract<Fact, { kind: (typeof KINDS)[number] }>;

/** The facts that a doc can name. */
export function namedFacts(facts: Facts): NamedFact[] {
  return KINDS.flatMap((kind): readonly NamedFact[] => facts.of(kind));
}

export function nameOf(fact: NamedFact): string {
  if (fact.kind === "command") return fact.path.at(-1) ?? "";
  return fact.kind === "route" ? fact.path : fact.name;
}

/** A plain word counts only as code, since prose has it for other reasons. */
function isMeant(mention: Mention): boolean {
  const { form } = placeOf(mention);
  return form !== "hidden" && (form === "span" || form === "fence" || !/^\p{L}\p{Ll}*$/u.test(mention.text));
}

/** The doc lines that name each of these names. */
export async function linesNaming(
  { snapshot, config }: Project,
  names: readonly string[],
): Promise<Map<string, DocLine[]>> {
  const wanted = [...new Set(names)].filter((name) => name.length > 1).sort((a, b) => b.length - a.length);
  if (wanted.length === 0) return new Map();
  const pattern = new RegExp(`(?<![\\w-])(?:${wanted.map(escapeRegExp).join("|")})(?![\\w-])`, "g");
  const { pages } = await readPages(snapshot, config);
  const lines = mentionsOf(pages, pattern)
    .filter(isMeant)
    .map(({ page, start, text: name }) => {
      const line = page.lines.lineAt(start);
      return {
        file: page.file,
        line,
        name,
        column: start - page.lines.startOf(line),
        text: redact(page.lines.text(line)).slice(0, MAX_LINE_LENGTH),
      };
    });
  return groupBy(lines, ({ name }) => name);
}

/** The names by which docs can speak of a file: its path, and what it declares for others to use. */
export function namesIn(facts: Facts, file: string): string[] {
  const declared = namedFacts(facts).filter((fact) => fact.file === file && (fact.kind !== "symbol" || fact.public));
  return [file, ...declared.map(nameOf)];
}

import { uniqueBy } from "../../base/collections.ts";
import type { Edit } from "../../base/plan.ts";
import { listed } from "../../base/text.ts";
import type { Section } from "../section.ts";
import type { Composed } from "./compose.ts";

const MAX_NAMED = 4;
const MAX_CITED = 5;

export function labelOf({ heading, id }: Pick<Section, "id" | "heading">): string {
  return heading ? `the section "${heading}"` : id === "description" ? "the description" : "the reference";
}

function spansIn(markdown: string): Set<string> {
  const spans = markdown.replace(/^`{3,}.*/gm, "").matchAll(/`([^`\n]+)`/g);
  return new Set([...spans].map(([, content = ""]) => content));
}

function some(verb: string, names: readonly string[]): string[] {
  const more = names.length > MAX_NAMED ? [`${names.length - MAX_NAMED} more`] : [];
  return names.length > 0 ? [`${verb} ${listed([...names.slice(0, MAX_NAMED), ...more])}`] : [];
}

/** Why a section is written, and the code behind what is new in it. `previous` is the text that it replaces. */
export function explain(
  section: Section,
  { body, prose, sources, citations }: Composed,
  previous: string,
): Pick<Edit, "summary" | "author" | "evidence" | "citations"> {
  const oldLines = new Set(previous.split("\n"));
  const newText = body
    .split("\n")
    .filter((line) => !oldLines.has(line))
    .join("\n");
  const newWords = new Set(newText.match(/[\w$-]+/g));
  const changed = previous ? sources.filter(({ name }) => name && newWords.has(name.replace(/.* /, ""))) : [];
  const cited = changed.length > 0 ? changed : uniqueBy(sources, ({ file }) => file);
  const [before, after] = [spansIn(previous), spansIn(body)];
  const changes = [
    ...some(
      "adds",
      [...after].filter((span) => !before.has(span)),
    ),
    ...some(
      "drops",
      [...before].filter((span) => !after.has(span)),
    ),
  ];
  return {
    summary: previous
      ? `Updates ${labelOf(section)} to match the code${changes.length > 0 ? `: ${changes.join("; ")}` : ""}.`
      : `Adds ${labelOf(section)}.`,
    author: prose ? "model" : "facts",
    citations: citations?.length ? citations : undefined,
    evidence: uniqueBy(
      cited.filter(({ file }) => file),
      ({ file, line }) => `${file}:${line}`,
    )
      .slice(0, MAX_CITED)
      .map(({ file, line }) => ({ file, line })),
  };
}

import { groupBy, uniqueBy } from "../../base/collections.ts";
import type { Edit, Evidence, Finding, Plan, Skip } from "../../base/plan.ts";
import { oneLine, plural } from "../../base/text.ts";
import type { GitHub } from "../../github/gateway.ts";
import { blocks, code, inline } from "../../markdown/render.ts";

/** Where links point: relative ones do not work in a pull request or a comment. */
export interface Links {
  github: GitHub;
  commit: string;
}

export const MODEL_MARK = "**Worded by a model: please read it.**";

export const MAX_HINTS = 3;
const MAX_LINKS = 4;
const MAX_SENTENCE_LENGTH = 600;

/** As many whole items as fit, then a count of the rest. GitHub refuses a body of over 65,536 characters. */
export function fitted(items: readonly string[], bytes: number, separator = "\n"): string {
  let left = bytes;
  const kept = items.filter((item) => {
    const size = Buffer.byteLength(item) + separator.length;
    if (size > left) return false;
    left -= size;
    return true;
  });
  const rest = items.length - kept.length;
  return blocks(kept.join(separator), rest > 0 && `…and ${rest} more that did not fit here.`);
}

/** A job's sentence as Markdown in which a repository's text stays text. */
export function sentence(text: string): string {
  const clipped = text.length > MAX_SENTENCE_LENGTH ? `${text.slice(0, MAX_SENTENCE_LENGTH)}…` : text;
  // "Fixes #1" in a pull request's body would close that issue.
  return inline(clipped).replace(/(?<=\b(?:close[sd]?|fix(?:e[sd])?|resolve[sd]?):?) (?=\S{0,200}#\d)/gi, " issue ");
}

export function placeLink({ github, commit }: Links, place: Evidence): string {
  return `[${code(`${place.file}:${place.line}`)}](${github.blobUrl(place.commit ?? commit, place.file, place.line)})`;
}

function seeAlso(links: Links, evidence: readonly Evidence[]): string {
  const places = uniqueBy(evidence, ({ file, line }) => `${file}:${line}`);
  const shown = places.slice(0, MAX_LINKS).map((place) => placeLink(links, place));
  const rest = places.length > MAX_LINKS ? ` and ${places.length - MAX_LINKS} more` : "";
  return shown.length > 0 ? ` See ${shown.join(", ")}${rest}.` : "";
}

function causeOf({ github }: Links, { commit }: Pick<Finding, "commit"> = {}): string {
  return commit ? ` Stale since [${code(commit.slice(0, 7))}](${github.url}/commit/${commit}).` : "";
}

export function howToIgnore(finding?: Pick<Finding, "text">): string {
  const name = finding && /^[\w./:=-]{1,60}$/.test(finding.text) ? finding.text : "NAME";
  return `<sub>Is this wrong? Comment ${code(`/docvouch ignore ${name}`)} to silence it.</sub>`;
}

function citationsOf(links: Links, { citations = [] }: Edit): string {
  return citations
    .map(({ text, evidence }) => `\n  - “${sentence(oneLine(text))}”${seeAlso(links, evidence)}`)
    .join("");
}

/** What an edit changes and why, on one line. */
export function editReason(links: Links, { summary, evidence, author, fixes }: Edit): string {
  return `${sentence(summary)}${seeAlso(links, evidence)}${causeOf(links, fixes)}${author === "model" ? ` ${MODEL_MARK}` : ""}`;
}

export function editList(links: Links, edits: readonly Edit[], bytes: number): string {
  const items = [...groupBy(edits, ({ file }) => file)].flatMap(([file, inFile]) =>
    uniqueBy(inFile, ({ summary }) => summary).map(
      (edit, index) =>
        `${index === 0 ? `\n**${code(file)}**\n\n` : ""}- ${editReason(links, edit)}${citationsOf(links, edit)}`,
    ),
  );
  return fitted(items, bytes).trimStart();
}

export function unfixedFindings({ findings, edits }: Pick<Plan, "findings" | "edits">): Finding[] {
  const keyOf = (finding?: Finding): string => JSON.stringify([finding?.file, finding?.line, finding?.text]);
  const fixed = new Set(edits.map(({ fixes }) => keyOf(fixes)));
  return findings.filter((finding) => !fixed.has(keyOf(finding)));
}

export function findingItems(links: Links, findings: readonly Finding[]): string[] {
  return findings.map(({ evidence, ...finding }) => {
    const see = seeAlso(links, evidence ? [evidence] : []);
    return `- ${placeLink(links, { file: finding.file, line: finding.line })}: ${sentence(finding.message)}${see}${causeOf(links, finding)}`;
  });
}

export function findingList(links: Links, findings: readonly Finding[]): string | false {
  const items = findingItems(links, findings);
  return items.length > 0 && blocks("### Needs a person", "docvouch has no sure fix for these.", fitted(items, 10_000));
}

export function hintList(links: Links, hints: readonly Finding[] = []): string | false {
  return (
    hints.length > 0 && blocks("### May be stale too", fitted(findingItems(links, hints.slice(0, MAX_HINTS)), 3000))
  );
}

export function details(summary: string, markdown: string): string {
  return blocks(`<details><summary>${summary}</summary>`, markdown, "</details>");
}

export function skipList(skips: readonly Skip[]): string | false {
  const items = skips.map(({ message }) => `- ${sentence(message)}`);
  return items.length > 0 && details(`${plural(items.length, "thing")} left out`, fitted(items, 3000));
}

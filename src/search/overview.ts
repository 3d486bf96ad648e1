import type { Location } from "../base/plan.ts";
import type { Facts } from "../facts/facts.ts";
import { findReadme } from "../markdown/docs.ts";
import { folderOf } from "../repo/paths.ts";
import type { Snapshot } from "../repo/snapshot.ts";
import { termsOf } from "./terms.ts";

const ASKS_WHAT = /^(what|explain|describe|summari[sz]e|tell me about)\b/i;
const GENERAL_WORDS =
  "project repository repo codebase code tool library package program app purpose used explain describe summarise summarize tell";
const MIN_PROSE_WORDS = 5;

function isProseLine(line: string): boolean {
  return !/^\s*(#|!\[|\[!\[|<)/.test(line) && line.trim().split(/\s+/).length >= MIN_PROSE_WORDS;
}

/**
 * Where the project introduces itself, for a question such as "What does this do?", which has no words to search for.
 * Empty for any other question.
 */
export async function overviewPlaces(question: string, snapshot: Snapshot, facts: Facts): Promise<Location[]> {
  const manifests = facts.of("package").filter(({ file }) => folderOf(file) === "");
  const general = new Set(termsOf([GENERAL_WORDS, ...manifests.map(({ name = "" }) => name)].join(" ")));
  if (!ASKS_WHAT.test(question) || !termsOf(question).every((term) => general.has(term))) return [];
  const readme = findReadme(snapshot);
  const firstProse = readme ? ((await snapshot.read(readme)) ?? "").split("\n").findIndex(isProseLine) : -1;
  return [...(readme && firstProse >= 0 ? [{ file: readme, line: firstProse + 1 }] : []), ...manifests];
}

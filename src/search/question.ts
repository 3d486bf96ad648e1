import { uniqueBy } from "../base/collections.ts";
import type { Location } from "../base/plan.ts";
import type { Snapshot } from "../repo/snapshot.ts";
import type { Searchable } from "./evidence.ts";
import type { Hit, SearchOptions } from "./index.ts";
import { overviewPlaces } from "./overview.ts";
import { sharedTerms } from "./terms.ts";

export const MAX_SOURCES = 5;

function startingAt(line: number, hit: Hit | undefined): Hit[] {
  if (!hit) return [];
  const skipped = Math.max(0, line - hit.line);
  return [{ ...hit, line: hit.line + skipped, text: hit.text.split("\n").slice(skipped).join("\n") }];
}

/** Every passage that bears on a person's question, best first. */
export async function passagesFor(
  project: Searchable & { snapshot: Snapshot },
  question: string,
  by?: SearchOptions["by"],
): Promise<Hit[]> {
  const index = await project.index();
  const places = await overviewPlaces(question, project.snapshot, await project.facts());
  const overview = places.flatMap((place) => startingAt(place.line, index.chunkAt(place)));
  return overview.length > 0 ? overview : index.search(question, { limit: Infinity, by });
}

/** The line of a passage that has the most of the question. */
function closestLine(question: string, { file, line, text }: Hit): Location {
  const shares = text.split("\n").map((each) => sharedTerms(question, each));
  return { file, line: line + shares.indexOf(Math.max(...shares)) };
}

/** The best place in each of the best files. */
export function sourcesOf(question: string, hits: readonly Hit[]): Location[] {
  const best = uniqueBy(hits, ({ file }) => file).slice(0, MAX_SOURCES);
  return best.map((hit) => closestLine(question, hit));
}

import { groupBy } from "../base/collections.ts";
import type { Reporter } from "../base/reporter.ts";
import type { Facts } from "../facts/facts.ts";
import type { Snapshot } from "../repo/snapshot.ts";
import { type Chunk, chunkFile } from "./chunks.ts";
import { isSearchable, kindOf, type SourceKind } from "./source-kind.ts";

const MAX_CHUNKS = 100_000;
// A longer file of these kinds is data, and its start shows what it is.
const MAX_CHUNKS_OF_FILE: Partial<Record<SourceKind, number>> = { config: 40, history: 100, tests: 200 };
const USEFULNESS: Record<SourceKind, number> = {
  code: 4,
  docs: 4,
  examples: 2,
  config: 2,
  issues: 2,
  tests: 1,
  history: 1,
};
const FILES_READ_TOGETHER = 64;

/** Text from outside the snapshot, such as an issue. `file` is its URL. */
export interface OutsideText {
  file: string;
  text: string;
}

export interface CorpusSource {
  snapshot: Snapshot;
  facts: Facts;
  reporter: Reporter;
  outside?: readonly OutsideText[];
}

/** Files where the project meets its users: entry points, commands and exported names. */
function publicFiles(facts: Facts): Set<string | undefined> {
  const exporting = facts.of("symbol").filter(({ exported }) => exported);
  return new Set([
    ...facts.of("package").flatMap(({ file, entries }) => [file, ...entries]),
    ...facts.of("program").map(({ entry }) => entry),
    ...[...facts.of("command"), ...exporting].map(({ file }) => file),
  ]);
}

function usefulnessOfFiles(facts: Facts): (file: string) => number {
  const facing = publicFiles(facts);
  return (file) => (USEFULNESS[kindOf(file)] * (facing.has(file) ? 2 : 1)) / (2 + file.split("/").length);
}

function mostFirst<Item>(items: readonly Item[], worthOf: (item: Item) => number): Item[] {
  const valued = items.map((item) => ({ item, value: worthOf(item) }));
  return valued.sort((a, b) => b.value - a.value).map(({ item }) => item);
}

async function readChunks({ snapshot, facts, reporter }: CorpusSource, files: readonly string[]): Promise<Chunk[][]> {
  const symbols = groupBy(facts.of("symbol"), ({ file }) => file);
  const chunksOf = async (file: string): Promise<Chunk[]> => {
    const chunks = chunkFile(file, (await snapshot.read(file)) ?? "", symbols.get(file));
    return chunks.slice(0, MAX_CHUNKS_OF_FILE[kindOf(file)]);
  };
  const byFile: Chunk[][] = [];
  let count = 0;
  while (byFile.length < files.length && count < MAX_CHUNKS) {
    const batch = await Promise.all(files.slice(byFile.length, byFile.length + FILES_READ_TOGETHER).map(chunksOf));
    byFile.push(...batch);
    count += batch.reduce((sum, chunks) => sum + chunks.length, 0);
  }
  if (byFile.length < files.length) {
    reporter.notice(
      `Search covers the ${byFile.length} most useful of ${files.length} files, as its limit is ${MAX_CHUNKS} chunks. List what does not matter under "ignore" in the config.`,
    );
  }
  return byFile;
}

/** Every chunk, the most useful first: that is the order in which they are embedded. */
export async function readCorpus(source: CorpusSource): Promise<Chunk[]> {
  const usefulness = usefulnessOfFiles(source.facts);
  const inside = await readChunks(source, mostFirst(source.snapshot.files.filter(isSearchable), usefulness));
  const outside = (source.outside ?? []).map(({ file, text }) => chunkFile(file, text));
  // Each further chunk of a file is worth less, so that a budget reaches many files.
  const placed = [...inside, ...outside].flatMap((chunks) => {
    const worth = usefulness(chunks[0]?.file ?? "");
    return chunks.map((chunk, position) => ({ chunk, worth: worth / Math.sqrt(position + 1) }));
  });
  return mostFirst(placed, ({ worth }) => worth).map(({ chunk }) => chunk);
}

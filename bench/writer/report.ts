// Usage: npx tsx bench/writer/report.ts CLONES RESULTS [--verbose]
// With --verbose it also lists each name that does not exist, and each that docvouch did not recover.
import { existsSync, readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { parseDoc } from "../../src/markdown/parse.ts";
import { table } from "../../src/markdown/render.ts";
import { faultsOf } from "../../src/markdown/validate.ts";
import { checkOut, removeReadme } from "../support/clones.ts";
import { bleu } from "./bleu.ts";
import { namedIn } from "./named.ts";
import { REPOSITORIES, type Repository } from "./repositories.ts";
import { MODES, type Mode, type Result, readResult, resultFile } from "./results.ts";
import { mentions, Truth } from "./truth.ts";

interface Score extends Result {
  repository: string;
  mode: Mode;
  real: string;
  named: number;
  invented: string[];
  wanted: number;
  missed: string[];
  valid: boolean;
}

const [clones, results, verbose] = process.argv.slice(2);

async function scoresOf({ name, commit }: Repository): Promise<Score[]> {
  const tree = checkOut(clones, name, commit);
  const real = readFileSync(join(tree, "README.md"), "utf8");
  removeReadme(tree);
  const truth = new Truth(tree);
  const wanted = truth.worthRecovering(real, name);
  const targets = { has: (path: string) => path === "README.md" || existsSync(join(tree, path)), doc: async () => {} };
  const scores: Score[] = [];
  for (const mode of MODES) {
    const result = readResult(resultFile(results, name, mode));
    if (!result) continue;
    const named = namedIn(result.readme, name);
    const invented = named.filter((each) => !truth.has(each)).map((each) => each.name);
    const missed = wanted.filter((each) => !mentions(result.readme, each, name)).map((each) => each.name);
    const valid = (await faultsOf(parseDoc("README.md", result.readme), targets)).length === 0;
    const counts = { named: named.length, wanted: wanted.length };
    scores.push({ ...result, ...counts, repository: name, mode, real, invented, missed, valid });
  }
  rmSync(tree, { recursive: true });
  return scores;
}

type Cell = (scores: Score[]) => string;
type Count = (score: Score) => number;

const sum = (scores: Score[], count: Count): number => scores.reduce((total, score) => total + count(score), 0);
const mean =
  (count: Count, digits = 0): Cell =>
  (scores) =>
    (sum(scores, count) / scores.length).toFixed(digits);
const share =
  (part: Count, whole: Count): Cell =>
  (scores) => {
    const [some, all] = [sum(scores, part), sum(scores, whole)];
    return all > 0 ? `${((100 * some) / all).toFixed(1)}% (${some} of ${all})` : "-";
  };

const recovered = share(
  ({ wanted, missed }) => wanted - missed.length,
  ({ wanted }) => wanted,
);
const MEASURES: Record<string, Cell> = {
  Repositories: (scores) => String(scores.length),
  "Named things that exist": share(
    ({ named, invented }) => named - invented.length,
    ({ named }) => named,
  ),
  "Commands, flags and variables recovered": recovered,
  BLEU: (scores) => bleu(scores.map(({ readme, real }) => ({ written: readme, real }))).toFixed(2),
  "Valid Markdown": (scores) => `${scores.filter(({ valid }) => valid).length} of ${scores.length}`,
  "Drafts rejected": share(
    ({ usage }) => usage.rejections,
    ({ usage }) => usage.drafts,
  ),
  "Tokens read, mean": mean(({ usage }) => usage.tokensRead),
  "Tokens written, mean": mean(({ usage }) => usage.tokensWritten),
  "CPU seconds, mean": mean(({ cpuSeconds }) => cpuSeconds, 1),
  "Wall seconds, mean": mean(({ wallSeconds }) => wallSeconds, 1),
  "Peak memory in MB, highest": (scores) => Math.max(...scores.map(({ peakMb }) => peakMb)).toFixed(0),
};

const all: Score[] = [];
for (const repository of REPOSITORIES) all.push(...(await scoresOf(repository)));
const modes = MODES.filter((mode) => all.some((score) => score.mode === mode));
const row = (cell: Cell, scores: Score[]): string[] =>
  modes.map((mode) => cell(scores.filter((score) => score.mode === mode)));
const overall = Object.entries(MEASURES).map(([measure, cell]) => [measure, ...row(cell, all)]);
const each = REPOSITORIES.map(({ name, kind }) => {
  const own = all.filter(({ repository }) => repository === name);
  return [`${name} (${kind})`, ...row(recovered, own)];
});
console.log(`${table(["Measure", ...modes], overall)}\n\n${table(["Recovered", ...modes], each)}\n`);

for (const { repository, mode, invented, missed } of verbose ? all : []) {
  if (invented.length > 0) console.log(`${repository}, ${mode}, does not exist: ${invented.join(" ")}`);
  if (mode === "facts" && missed.length > 0) console.log(`${repository}, not recovered: ${missed.join(" ")}`);
}

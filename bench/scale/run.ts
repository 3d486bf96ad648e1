// How `docvouch update` scales with files, and what a run with nothing to do costs.
// Usage: npx tsx bench/scale/run.ts [--model MODEL --clones FOLDER owner/name...]
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { parseArgs } from "node:util";
import { checkOut, git, removeReadme } from "../support/clones.ts";
import { timedRun } from "../support/timed-run.ts";
import { writeProject } from "./project.ts";

const REPEATS = 3;

const { values, positionals } = parseArgs({
  options: { model: { type: "string" }, clones: { type: "string" } },
  allowPositionals: true,
});
const scratch = mkdtempSync(join(tmpdir(), "docvouch-scale-"));
const newFolder = (): string => mkdtempSync(join(scratch, "run-"));
const rounded = (value: number, digits = 2): number => Number(value.toFixed(digits));

function update(tree: string, cache: string, ...flags: string[]): { seconds: number; peakMb: number; changed: number } {
  const { stdout, ...cost } = timedRun(["update", tree, "--json", ...flags], { cache });
  return { ...cost, changed: JSON.parse(stdout).files.length };
}

function median<Run extends { seconds: number }>(run: () => Run): Run {
  return Array.from({ length: REPEATS }, run).sort((a, b) => a.seconds - b.seconds)[REPEATS >> 1];
}

function bySize(): object[] {
  let previous: number | undefined;
  return [100, 1000, 10_000].map((files) => {
    const tree = newFolder();
    writeProject(tree, files);
    const { seconds, peakMb } = median(() => update(tree, newFolder(), "--model", "none", "--dry-run"));
    const row = {
      files,
      seconds: rounded(seconds),
      "times the row above": previous && rounded(seconds / previous, 1),
      peakMb,
    };
    previous = seconds;
    return row;
  });
}

function idleCost(repository: string, model: string): object {
  const tree = checkOut(values.clones ?? join(scratch, "clones"), repository);
  try {
    removeReadme(tree);
    const cache = newFolder();
    const first = update(tree, cache, "--model", model);
    git(tree, "add", "--all");
    git(tree, "commit", "--message", "Add docs");
    const idle = median(() => update(tree, cache, "--model", model));
    if (idle.changed > 0) throw new Error(`A second run changed ${repository}.`);
    return {
      repository,
      first: rounded(first.seconds),
      idle: rounded(idle.seconds),
      share: rounded(idle.seconds / first.seconds),
    };
  } finally {
    rmSync(tree, { recursive: true, force: true });
  }
}

try {
  const { model } = values;
  console.table(model ? positionals.map((repository) => idleCost(repository, model)) : bySize());
} finally {
  rmSync(scratch, { recursive: true, force: true });
}

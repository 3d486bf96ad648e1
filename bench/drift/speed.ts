// What `docvouch check` costs: against another build, on a long history, and against `update` on a long README.
// Usage: npx tsx bench/drift/speed.ts CLONES CASES.jsonl OTHER/dist/docvouch.js
import { mkdtempSync, readFileSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { uniqueBy } from "../../src/base/collections.ts";
import { writeProject } from "../scale/project.ts";
import { checkOut, cloneOf, git, within } from "../support/clones.ts";
import { timedRun } from "../support/timed-run.ts";
import type { Case } from "./score.ts";
import { readCases, stage } from "./stage.ts";

const LONG_README = 500 * 1024;
const LONG_HISTORY = 2000;

const [clones = "", casesFile = "", other] = process.argv.slice(2);
if (!other) throw new Error("Usage: npx tsx bench/drift/speed.ts CLONES CASES.jsonl OTHER/dist/docvouch.js");

/** The builds take turns at going first, since the second finds the files in memory. */
function againstOther(cases: readonly Case[]): string {
  const seconds = [0, 0];
  for (const [at, item] of cases.entries()) {
    within(stage(clones, item), (tree) => {
      for (const which of [at % 2, 1 - (at % 2)])
        seconds[which] += timedRun(["check", tree, "--base", item.parent], { bin: which ? other : undefined }).seconds;
    });
  }
  return `${(seconds[0] / seconds[1]).toFixed(2)} over ${cases.length} commits`;
}

function longHistory(cases: readonly Case[]): string {
  const commits = (repo: string): number => Number(git(cloneOf(clones, repo), "rev-list", "--count", "HEAD"));
  const long = cases.find(({ repo }) => commits(repo) >= LONG_HISTORY);
  if (!long) return "no repository has so many";
  return within(checkOut(clones, long.repo), (tree) => `${timedRun(["check", tree]).peakMb} MB for ${long.repo}`);
}

/** The README is one that docvouch wrote, followed by copies of this project's manual. */
function longReadme(): string {
  return within(mkdtempSync(join(tmpdir(), "docvouch-long-")), (tree) => {
    writeProject(tree, 100);
    timedRun(["update", tree, "--model", "none"]);
    const [readme, page] = [
      join(tree, "README.md"),
      readFileSync(new URL("../../docs/check.md", import.meta.url), "utf8"),
    ];
    const written = readFileSync(readme, "utf8").replace(/(?<=facts=)\w+/g, "00000000");
    writeFileSync(readme, `${written}\n${page.repeat(Math.ceil(LONG_README / page.length))}`);
    git(tree, "add", "--all");
    git(tree, "commit", "--message", "Add docs");
    const check = timedRun(["check", tree]);
    return (timedRun(["update", tree, "--model", "none"]).seconds / check.seconds).toFixed(2);
  });
}

// One commit with stale lines and one without, from each repository.
const cases = uniqueBy(readCases(casesFile), ({ repo, stale }) => `${repo} ${stale.length > 0}`);
console.table({
  "Cold check, against the other build": againstOther(cases),
  "Peak memory with 2,000 commits": longHistory(cases),
  "update against check, on a README of 500 KiB": longReadme(),
});

// Scores `docvouch check` on real commits. Each case is a commit's code with its parent's Markdown.
// Usage: npx tsx bench/drift/run.ts CLONES CASES.jsonl [--verbose]
import type { Finding } from "../../src/base/plan.ts";
import { cloneOf, within } from "../support/clones.ts";
import { timedRun } from "../support/timed-run.ts";
import { type Case, judge, type Outcome } from "./score.ts";
import { readCases, stage } from "./stage.ts";

const [clones, casesFile, verbose] = process.argv.slice(2);
if (!clones || !casesFile) throw new Error("Usage: npx tsx bench/drift/run.ts CLONES CASES.jsonl [--verbose]");

function check(item: Case): { findings: Finding[]; hints: Finding[]; seconds: number } {
  const { stdout, seconds } = within(stage(clones, item), (tree) =>
    timedRun(["check", tree, "--base", item.parent, "--json"]),
  );
  return { ...JSON.parse(stdout), seconds };
}

const results = readCases(casesFile).map((item) => {
  const { findings, hints, seconds } = check(item);
  const judged = judge(item, findings, cloneOf(clones, item.repo));
  for (const { outcome, place } of verbose ? judged : []) {
    if (!/^(found|fixed|confirmed later)$/.test(outcome))
      console.log(`${item.repo}@${item.commit.slice(0, 8)} ${outcome}: ${place}`);
  }
  const hinted = item.stale.filter((label) => {
    const isHere = ({ file, line }: Finding): boolean => file === label.file && line === label.line;
    return hints.some(isHere) && !findings.some(isHere);
  }).length;
  const outcomes = judged.map(({ outcome }) => outcome);
  return { isOrdinary: item.stale.length === 0, outcomes, hinted, hasHints: hints.length > 0, seconds };
});

const count = (...wanted: Outcome[]): number =>
  results.flatMap(({ outcomes }) => outcomes).filter((one) => wanted.includes(one)).length;
const share = (part: number, rest: number): string =>
  `${(part / (part + rest)).toFixed(2)} (${part} of ${part + rest})`;
const found = count("found", "not fixed", "fixed", "wrong fix", "needless fix");
const ordinary = results.filter(({ isOrdinary }) => isOrdinary);
const hinted = results.reduce((sum, result) => sum + result.hinted, 0);
console.table({
  "Stale lines found": share(found, count("missed", "missed fixable")),
  "With hints": share(found + hinted, count("missed", "missed fixable") - hinted),
  Precision: share(found + count("confirmed later"), count("unconfirmed")),
  "Right fix": share(count("fixed"), count("not fixed", "wrong fix", "missed fixable")),
  "Wrong fixes": count("wrong fix", "needless fix"),
  "Ordinary commits with a finding": `${ordinary.filter(({ outcomes }) => outcomes.includes("unconfirmed")).length} of ${ordinary.length}`,
  "Ordinary commits with a hint": `${ordinary.filter(({ hasHints }) => hasHints).length} of ${ordinary.length}`,
  "Seconds a case": (results.reduce((sum, { seconds }) => sum + seconds, 0) / results.length).toFixed(2),
});

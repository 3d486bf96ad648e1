// Usage: npx tsx bench/groundedness/run.ts [--verbose]
import { verdictsOn } from "./score.ts";

const rows = (["tuning", "held-out"] as const).flatMap((set) =>
  [true, false].map((label) => {
    const verdicts = verdictsOn(set).filter(({ isTrue }) => isTrue === label);
    const count = (wanted: string): number => verdicts.filter(({ outcome }) => outcome === wanted).length;
    return { set, label, passed: count("passed"), doubted: count("doubted"), refused: count("refused") };
  }),
);
console.table(rows);

// Mistakes on the held-out set are not shown, so that nobody tunes on them.
if (process.argv.includes("--verbose")) {
  for (const { sentence, isTrue, outcome, fault = "" } of verdictsOn("tuning")) {
    if (isTrue !== (outcome === "passed")) console.log(`${isTrue} but ${outcome}: ${sentence} ${fault}`);
  }
}

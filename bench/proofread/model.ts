// Asks a writing model to proofread lines that real commits corrected, before and after, to set beside the checker.
// Usage: npx tsx bench/proofread/model.ts CLONES MODEL OWNER/NAME...
import { readFileSync } from "node:fs";
import { emptyUsage } from "../../src/model/engine.ts";
import { loadEngine } from "../../src/model/load.ts";
import { silentReporter } from "../../test/support/reporter.ts";
import { cloneOf, git } from "../support/clones.ts";

const LINES_PER_REPOSITORY = 2;
const ONE_LINE = /^@@ -\d+ \+\d+ @@.*\n-([A-Z].{30,200})\n\+(.*)/gm;
const INSTRUCTION =
  "Correct the spelling and grammar of the user's text with the smallest edit. Never change a name, a number, a link or code. If it is correct, repeat it exactly. Reply with the text alone.";

const [clones = "", model = "", ...repositories] = process.argv.slice(2);
const heads = JSON.parse(readFileSync(new URL("repositories.json", import.meta.url), "utf8"))["held-out"];
const { signal } = new AbortController();
const engine = await loadEngine(
  { model },
  { usage: emptyUsage(), reporter: silentReporter, signal, lanes: 1, contextTokens: 1024 },
);
const counts = { lines: 0, sameAsTheCommit: 0, otherBefore: 0, afterTheFix: 0 };

async function corrected(text: string): Promise<string> {
  const messages = [
    { role: "system" as const, content: INSTRUCTION },
    { role: "user" as const, content: text },
  ];
  return (
    await engine.lanes[0].complete({ messages, prefill: "", signal, maxTokens: 100, temperature: 0, seed: 1 })
  ).trim();
}

for (const repository of repositories) {
  const filter = ["--no-merges", "-i", "--grep=typo", "--grep=spelling", "--grep=grammar", "--format=", "-U0"];
  const patches = git(cloneOf(clones, repository), "log", ...filter, heads[repository], "--", "*.md");
  for (const [, before, after] of [...patches.matchAll(ONE_LINE)].slice(0, LINES_PER_REPOSITORY)) {
    counts.lines++;
    for (const text of [before.trim(), after.trim()]) {
      const reply = await corrected(text);
      if (reply === text) continue;
      const outcome =
        text === after.trim() ? "afterTheFix" : reply === after.trim() ? "sameAsTheCommit" : "otherBefore";
      counts[outcome]++;
      console.log(outcome, JSON.stringify(text), JSON.stringify(reply));
    }
  }
}
console.log(counts);
await engine.close();

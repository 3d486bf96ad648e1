// Proofreads the lines that real commits corrected, before and after, and prints each suggestion for a reader to judge.
// Usage: npx tsx bench/proofread/run.ts CLONES tuning|held-out
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { localContext } from "../../src/jobs/local-context.ts";
import { openProject } from "../../src/jobs/project.ts";
import { proofread } from "../../src/jobs/proofread.ts";
import { Git } from "../../src/repo/git.ts";
import { openCommit } from "../../src/repo/open.ts";
import { cloneOf, git } from "../support/clones.ts";

const MAX_COMMITS = 12;
const [clones = "", set = ""] = process.argv.slice(2);
const heads: Record<string, string> = JSON.parse(readFileSync(new URL("repositories.json", import.meta.url), "utf8"))[
  set
];
const scratch = mkdtempSync(join(tmpdir(), "docvouch-bench-"));
const context = localContext(scratch, { model: "none" }, { step() {}, notice() {}, progress() {} });
const counts = { commits: 0, withSuggestion: 0, sameAsTheCommit: 0, otherBefore: 0, afterTheFix: 0 };

for (const [repository, head] of Object.entries(heads)) {
  const folder = cloneOf(clones, repository);
  const clone = new Git(folder, { bare: true });
  const filter = ["--no-merges", "--min-parents=1", "-i", "--grep=typo", "--grep=spelling", "--grep=grammar"];
  const commits = git(folder, "log", ...filter, "--format=%H", head, "--", "*.md", "*.rst")
    .trim()
    .split("\n")
    .sort();
  for (const commit of commits.filter(Boolean).slice(0, MAX_COMMITS)) {
    const [before, after] = [await openCommit(clone, `${commit}^`), await openCommit(clone, commit)];
    counts.commits++;
    for (const [snapshot, base] of [
      [before, after],
      [after, before],
    ] as const) {
      const { edits } = await proofread({ project: await openProject(snapshot, context), base }, context);
      if (snapshot === before && edits.length > 0) counts.withSuggestion++;
      for (const { file, start, end, text } of edits) {
        const whole = (await snapshot.read(file)) ?? "";
        const [left, right] = [whole.slice(Math.max(0, start - 30), start), whole.slice(end, end + 30)];
        const isSame =
          snapshot === before && (await after.read(file))?.includes(left.slice(-6) + text + right.slice(0, 4));
        const outcome = isSame ? "sameAsTheCommit" : snapshot === before ? "otherBefore" : "afterTheFix";
        counts[outcome]++;
        console.log(outcome, repository, JSON.stringify(`${left}[${whole.slice(start, end)} > ${text}]${right}`));
      }
    }
  }
}
console.log(counts);
rmSync(scratch, { recursive: true, force: true });

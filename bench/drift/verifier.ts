// Would the verifier make good hints? For the doc sentences nearest to a change, it is asked whether each
// followed from the old lines and no longer follows from the new ones.
// Usage: npx tsx bench/drift/verifier.ts CLONES CASES.jsonl
import { parsePatch } from "diff";
import { uniqueBy } from "../../src/base/collections.ts";
import { roleOf } from "../../src/facts/roles.ts";
import { languageOfPath } from "../../src/languages/index.ts";
import { splitSentences } from "../../src/model/check/sentences.ts";
import { entailmentOf } from "../../src/model/verifier/judge.ts";
import { openVerifier } from "../../src/model/verifier/open.ts";
import { isMarkdown } from "../../src/repo/paths.ts";
import { Bm25 } from "../../src/search/bm25.ts";
import { termsOf } from "../../src/search/terms.ts";
import { silentReporter } from "../../test/support/reporter.ts";
import { cloneOf, git } from "../support/clones.ts";
import type { Case } from "./score.ts";
import { readCases } from "./stage.ts";

const NEAREST = 4;
const MAX_HUNK = 700;
const MIN_WORDS = 5;
const OF_THE_PAST = /change|history|news|release|migrat|upgrad|blog|version/i;

const [clones = "", casesFile] = process.argv.slice(2);
if (!casesFile) throw new Error("Usage: npx tsx bench/drift/verifier.ts CLONES CASES.jsonl");
const verifier = await openVerifier({}, { reporter: silentReporter, signal: new AbortController().signal });
if (!verifier) throw new Error("The verifier could not be loaded. Run docvouch doctor --install.");

interface Sentence {
  file: string;
  line: number;
  text: string;
}

interface Hunk {
  before: string;
  after: string;
  changed: string;
}

function sentencesAt(clone: string, commit: string): Sentence[] {
  const docs = git(clone, "ls-tree", "-r", "-z", "--name-only", commit).split("\0").filter(isMarkdown);
  return docs
    .filter((file) => !OF_THE_PAST.test(file) && !roleOf(file))
    .flatMap((file) => {
      let isFenced = false;
      return git(clone, "show", `${commit}:${file}`)
        .split("\n")
        .flatMap((source, at) => {
          if (/^\s*```/.test(source)) isFenced = !isFenced;
          return splitSentences(isFenced ? "" : source).map((text) => ({ file, line: at + 1, text }));
        });
    })
    .filter(({ text }) => text.split(" ").length >= MIN_WORDS && text.length < MAX_HUNK);
}

function hunksOf(clone: string, { parent, commit }: Case): Hunk[] {
  return parsePatch(git(clone, "diff", "--no-renames", parent, commit))
    .filter(({ oldFileName = "" }) => languageOfPath(oldFileName))
    .flatMap(({ hunks }) => hunks)
    .map(({ lines }) => {
      const marked = (marks: string): string =>
        lines
          .filter((line) => marks.includes(line[0] ?? " "))
          .map((line) => line.slice(1).trim())
          .join("\n")
          .slice(0, MAX_HUNK);
      return { before: marked(" -"), after: marked(" +"), changed: marked("+-") };
    });
}

function nearestPairs(sentences: readonly Sentence[], hunks: readonly Hunk[]): { sentence: Sentence; hunk: Hunk }[] {
  const index = new Bm25();
  for (const { text } of sentences) index.add(termsOf(text));
  const each = sentences.map((_, at) => at);
  const pairs = hunks
    .flatMap((hunk) => [...index.match(termsOf(hunk.changed), each)].map(([at, { score }]) => ({ at, hunk, score })))
    .sort((a, b) => b.score - a.score);
  return uniqueBy(pairs, ({ at }) => at)
    .slice(0, NEAREST)
    .map(({ at, hunk }) => ({ sentence: sentences[at] as Sentence, hunk }));
}

const counts = { stale: 0, staleAsked: 0, staleHinted: 0, otherHints: 0, ordinary: 0, ordinaryHinted: 0 };
for (const item of readCases(casesFile)) {
  const clone = cloneOf(clones, item.repo);
  let isHinted = false;
  for (const { sentence, hunk } of nearestPairs(sentencesAt(clone, item.parent), hunksOf(clone, item))) {
    const odds = (code: string): Promise<number> =>
      entailmentOf(verifier, { text: sentence.text, evidence: [{ ...sentence, text: code }], fromCode: true });
    const isHint = (await odds(hunk.before)) >= 0.5 && (await odds(hunk.after)) < 0.5;
    const isStale = item.stale.some(({ file, line }) => file === sentence.file && line === sentence.line);
    if (isStale) counts.staleAsked++;
    if (!isHint) continue;
    isHinted = true;
    counts[isStale ? "staleHinted" : "otherHints"]++;
    console.log(
      `${item.repo}@${item.commit.slice(0, 8)} ${isStale ? "stale" : "other"}: ${sentence.file}:${sentence.line} ${sentence.text}`,
    );
  }
  counts.stale += item.stale.length;
  if (item.stale.length === 0) counts.ordinary++;
  if (item.stale.length === 0 && isHinted) counts.ordinaryHinted++;
}
console.table(counts);

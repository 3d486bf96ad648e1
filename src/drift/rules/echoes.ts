import { groupBy, uniqueBy } from "../../base/collections.ts";
import type { Location } from "../../base/plan.ts";
import { roleOf } from "../../facts/roles.ts";
import { code } from "../../markdown/render.ts";
import { FUNCTION_WORDS } from "../../model/check/lexicon.ts";
import { isOwnCode } from "../code/scope.ts";
import { isCompound, wordsOf } from "../code/words.ts";
import { type Mention, type Page, placeOf } from "../docs/page.ts";
import { isExamplesOwn, isInCode, isWholeSpan } from "../docs/usage.ts";
import type { Inquiry, Stale } from "../inquiry.ts";
import type { FileDiff } from "../past/change.ts";

/** How many words in a row make an echo. Prose needs more, since its words are common. */
const RUNS = { name: 1, code: 3, prose: 5 };
const SAYS_SOMETHING = /["'`]|^(\/\/|#|\*|\/\*|public |virtual |def |func |fn |pub |export )/;
const MIN_TELLING = 2;
const MAX_HINTS = 20;
/** A phrase on more lines than this is the docs' own idiom. */
const MAX_LINES_OF_PHRASE = 8;

function isTest(file: string): boolean {
  return roleOf(file) === "test";
}

function runsOf(words: readonly string[]): string[] {
  return Object.values(RUNS).flatMap((length) =>
    words.slice(length - 1).map((_, at) => words.slice(at, at + length).join(" ")),
  );
}

/** The runs of words that the change took out of the project, each with a line that had it. */
function removedRuns(diffs: readonly FileDiff[]): Map<string, Location> {
  const runs = new Map<string, Location>();
  for (const { file, removed } of diffs.filter((diff) => isOwnCode(diff.file) || (isTest(diff.file) && diff.after))) {
    // That the code no longer makes some call itself says nothing about the call.
    for (const { line, text } of removed.filter((each) => isTest(file) || SAYS_SOMETHING.test(each.text)))
      for (const run of runsOf(wordsOf(text.toLowerCase()))) if (!runs.has(run)) runs.set(run, { file, line });
  }
  for (const { added } of diffs)
    for (const run of runsOf(
      wordsOf(
        added
          .map(({ text }) => text)
          .join(" ")
          .toLowerCase(),
      ),
    ))
      runs.delete(run);
  return runs;
}

function echoesIn(
  page: Page,
  runs: ReadonlyMap<string, Location>,
  starts: ReadonlySet<string>,
): (Mention & { run: string })[] {
  const words = [...page.text.matchAll(/[\p{L}\d_]+/gu)];
  return words.flatMap(({ 0: word, index: start }, at) =>
    !starts.has(word.toLowerCase())
      ? []
      : Object.values(RUNS).flatMap((length) => {
          const span = words.slice(at, at + length);
          const run = span.map(([each]) => each.toLowerCase()).join(" ");
          const text = runs.has(run)
            ? page.text.slice(start, (span.at(-1)?.index ?? 0) + (span.at(-1)?.[0].length ?? 0))
            : "\n";
          return text.includes("\n") ? [] : [{ page, start, text, run }];
        }),
  );
}

function isTelling(echo: Mention & { run: string }, source: Location): boolean {
  const words = echo.run.split(" ");
  if (words.length === RUNS.name)
    return (
      echo.text.length > 3 &&
      !isTest(source.file) &&
      (isCompound(echo.text) || isWholeSpan(echo)) &&
      !isExamplesOwn(echo) &&
      placeOf(echo).form !== "target"
    );
  if (words.filter((word) => word.length > 2 && !FUNCTION_WORDS.has(word)).length < MIN_TELLING) return false;
  return words.length === RUNS.prose ? placeOf(echo).form !== "target" : isInCode(echo);
}

/** Hints: lines that repeat a name, a call or a phrase which a change took out of the code, its comments or its tests. */
export async function echoesOfRemovedLines({ pages, now, timeline }: Inquiry): Promise<Stale[]> {
  const hints: Stale[] = [];
  for (const step of timeline.latest) {
    const change = await step.open();
    const runs = removedRuns(await change.lines());
    const starts = new Set([...runs.keys()].map((run) => run.replace(/ .*/, "")));
    const echoes = groupBy(
      pages.flatMap((page) => echoesIn(page, runs, starts)),
      ({ run }) => run,
    );
    for (const [run, same] of [...echoes].sort(([a], [b]) => b.length - a.length)) {
      const source = runs.get(run) as Location;
      const isName = !run.includes(" ");
      const isIdiom = !isName && same.length > MAX_LINES_OF_PHRASE;
      if (isIdiom || (await now.hasPhrase(run.split(" "), (file) => !isName || !isTest(file)))) continue;
      for (const echo of same.filter((each) => isTelling(each, source))) {
        const message = `This repeats ${code(echo.text)}, which the change took out of ${code(source.file)}.`;
        hints.push({
          page: echo.page,
          start: echo.start,
          text: echo.text,
          kind: isName ? "symbol" : "behaviour",
          step,
          isHint: true,
          message,
          evidence: change.cite(source),
        });
      }
    }
  }
  return uniqueBy(hints, ({ page, start }) => `${page.file}:${page.lines.lineAt(start)}`).slice(0, MAX_HINTS);
}

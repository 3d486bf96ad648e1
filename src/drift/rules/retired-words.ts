import { groupBy } from "../../base/collections.ts";
import { roleOf } from "../../facts/roles.ts";
import { code } from "../../markdown/render.ts";
import { isComment } from "../code/roles.ts";
import { mentionsOf, placeOf, sidesOf } from "../docs/page.ts";
import type { Inquiry, Stale } from "../inquiry.ts";

const WORD = /[A-Za-z][A-Za-z\d]{3,}/g;
const PART_OF_NAME = /[A-Z]?[a-z][a-z\d]{2,}|[A-Z][A-Z\d]{3,}/g;
/** Code that named it on fewer lines did not do much with it. */
const MIN_LINES = 3;
const MAX_WORDS = 20;

function wordsOn(line: string): string[] {
  return [
    ...new Set([WORD, PART_OF_NAME].flatMap((pattern) => line.match(pattern) ?? []).map((word) => word.toLowerCase())),
  ];
}

/** Hints: a product or a feature that the docs call by a proper name, and of which a change removed every trace. */
export async function retiredWords({ pages, names, now, timeline }: Inquiry): Promise<Stale[]> {
  const capitalised = new Set(
    [...names.keys()].filter((name) => /^[A-Z]/.test(name)).map((name) => name.toLowerCase()),
  );
  const hints: Stale[] = [];
  for (const step of timeline.latest) {
    const change = await step.open();
    const diffs = (await change.lines()).filter(({ file }) => !roleOf(file));
    const uses = diffs.flatMap(({ file, removed }) =>
      removed.flatMap(({ line, text }) =>
        (isComment(text) ? [] : wordsOn(text))
          .filter((word) => capitalised.has(word))
          .map((word) => ({ word, file, line })),
      ),
    );
    const frequent = [...groupBy(uses, ({ word }) => word)].filter(([, places]) => places.length >= MIN_LINES);
    const kept =
      frequent.length > 0
        ? diffs
            .map(({ after }) => after)
            .join("\n")
            .toLowerCase()
        : "";
    for (const [word, [place]] of frequent.filter(([each]) => !kept.includes(each)).slice(0, MAX_WORDS)) {
      if (!place || (await now.filesWith(word)).length > 0) continue;
      const mentions = mentionsOf(pages, new RegExp(`(?<![a-z\\d])${word}(?![a-z\\d])`, "gi"));
      const inProse = mentions.filter((mention) => placeOf(mention).form === "prose");
      // Any word has a capital at the start of a sentence and in a heading.
      const isProper =
        inProse.every(({ text }) => /[A-Z\d]/.test(text)) &&
        inProse.some(
          (each) => /.[A-Z\d]/.test(each.text) || (/[a-z,] \W*$/.test(sidesOf(each).left) && !placeOf(each).inHeading),
        );
      for (const mention of isProper ? mentions : [])
        hints.push({
          ...mention,
          kind: "behaviour",
          step,
          isHint: true,
          message: `The change took the last use of ${code(mention.text)} out of the code.`,
          evidence: change.cite(place),
        });
    }
  }
  return hints;
}

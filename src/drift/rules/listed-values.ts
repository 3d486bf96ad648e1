import { Lines, listed } from "../../base/text.ts";
import { code } from "../../markdown/render.ts";
import { isOwnCode } from "../code/scope.ts";
import { leavesOpen } from "../docs/lists.ts";
import { type Mention, mentionsOf, placeOf, sentenceOf, sidesOf } from "../docs/page.ts";
import type { Inquiry, Stale } from "../inquiry.ts";
import type { FileDiff } from "../past/change.ts";

const RUN = /(?:`["']?[\w.+-]{1,40}["']?`(?:,? (?:or|and) |, ?| ?\\?[|/] )){2,40}`["']?[\w.+-]{1,40}["']?`/g;
const CLOSES =
  /\b(one of|either|(valid|possible|allowed|accepted|available|supported) \w+( are| is|:)|must be)[:*\s(]*$/i;
const LITERAL = /(["'])([\w.+-]{1,40})\1/g;
/** How far apart two members of one set may stand. */
const MAX_GAP = 6;

const literalsOn = (line: string): string[] => Array.from(line.matchAll(LITERAL), ([, , value = ""]) => value);
const frameOf = (line: string): string =>
  line
    .trim()
    .replace(/\w[\w.+-]*/g, "w")
    .replace(/,$/, "");

/** The new strings that stand among all of these values in the code: on their line, or on lines of the same form. */
function newSiblings(values: readonly string[], diff: FileDiff): { line: number; value: string }[] {
  if (!values.every((value) => diff.before.includes(value))) return [];
  const lines = new Lines(diff.after);
  const known = new Set(literalsOn(diff.before));
  return diff.added.flatMap(({ line, text }) => {
    const own = literalsOn(text);
    const fresh = own.filter((value) => !known.has(value));
    if (fresh.length === 0 || values.every((value) => own.includes(value)))
      return fresh.map((value) => ({ line, value }));
    const set: string[] = [];
    for (const direction of [-1, 1]) {
      for (let at = line + direction, gap = 0; gap < MAX_GAP && set.length <= 2 * values.length; at += direction) {
        const isAlike = frameOf(lines.text(at)) === frameOf(text);
        if (isAlike) set.push(literalsOn(lines.text(at))[0] ?? "");
        gap = isAlike ? 0 : gap + 1;
      }
    }
    // Where the code always had more than the docs list, they give a selection.
    const earlier = new Set(set.filter((value) => known.has(value)));
    const isSameSet = earlier.size === values.length && values.every((value) => earlier.has(value));
    return isSameSet && own[0] === fresh[0] ? [{ line, value: own[0] as string }] : [];
  });
}

const valuesOf = ({ text }: Mention): string[] => [...new Set(text.match(/(?<=`["']?)[\w.+-]+(?=["']?`)/g))];

/** Lists of all the values that something takes, where the code's own run of those strings has gained one. */
export async function outgrownValueLists({ pages, now, timeline }: Inquiry): Promise<Stale[]> {
  const runs = mentionsOf(pages, RUN);
  const stale: Stale[] = [];
  for (const step of runs.length > 0 ? timeline.latest : []) {
    for (const diff of (await (await step.open()).lines()).filter(({ file }) => isOwnCode(file))) {
      for (const mention of runs) {
        const siblings = newSiblings(valuesOf(mention), diff);
        const current = siblings.length > 0 ? ((await now.snapshot.read(diff.file)) ?? "") : "";
        const added = siblings.filter(
          ({ value }) => current.includes(value) && !sentenceOf(mention).text.includes(value),
        );
        const [first] = added;
        if (!first || placeOf(mention).form === "fence" || leavesOpen(sentenceOf(mention).text)) continue;
        stale.push({
          ...mention,
          kind: "value",
          step,
          isHint: !CLOSES.test(sidesOf(mention).left),
          message: `The code now also has ${listed([...new Set(added.map(({ value }) => code(value)))])} among these.`,
          evidence: { file: diff.file, line: first.line },
        });
      }
    }
  }
  return stale;
}

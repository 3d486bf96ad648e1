import { lazy } from "../../base/collections.ts";
import { listed } from "../../base/text.ts";
import { code } from "../../markdown/render.ts";
import { isComment } from "../code/roles.ts";
import { isOwnCode } from "../code/scope.ts";
import { keyOf } from "../code/words.ts";
import { leavesOpen } from "../docs/lists.ts";
import { mentionsOf, placeOf, sentenceOf, sidesOf } from "../docs/page.ts";
import type { Inquiry, Stale } from "../inquiry.ts";
import type { FileDiff } from "../past/change.ts";

/** Three or more items of one word each. */
const RUN =
  /(?<![\w-])[`"']?[\w-]{2,30}[`"']?(?:(?:, ?|\|)[`"']?(?!and |or )[\w-]{2,30}[`"']?){1,40}(?:,? (?:and|or) [`"']?[\w-]{2,30})?/g;
const MEMBER = /^["':]?([A-Za-z][\w-]*)["']?(?: ?[=:(][^;{]*)?,?$/;
const MIN_ITEMS = 3;

/** A list in the code that gained items: the keys that it had, and the new ones as they are written. */
interface Growth {
  had: string[];
  added: string[];
  line: number;
}

function itemsOf(run: string): string[] {
  return (run.match(/[\w-]+/g) ?? []).filter((word) => !/^(and|or)$/.test(word));
}

/** A list on one line, as in a help text or an array. */
function grownLines({ removed, added }: FileDiff): Growth[] {
  const runsIn = (lines: FileDiff["added"]): { items: string[]; line: number }[] =>
    lines
      .flatMap(({ line, text }) => (text.match(RUN) ?? []).map((run) => ({ items: itemsOf(run), line })))
      .filter(({ items }) => items.length >= MIN_ITEMS)
      .slice(0, 200);
  const olds = runsIn(removed);
  return (olds.length > 0 ? runsIn(added) : []).flatMap(({ items, line }) => {
    const old = olds.find(
      (each) => each.items.length < items.length && each.items.every((item) => items.includes(item)),
    );
    return old ? [{ had: old.items.map(keyOf), added: items.filter((item) => !old.items.includes(item)), line }] : [];
  });
}

/** A list with an item on each line, as in an enum. */
function grownBlocks({ added, before, after }: FileDiff): Growth[] {
  const fresh = added.filter(({ text }) => MEMBER.test(text)).slice(0, 20);
  const lines = fresh.length > 0 && before ? after.split("\n") : [];
  return (lines.length > 0 ? fresh : []).flatMap(({ line, text }) => {
    const indent = lines[line - 1]?.search(/\S/) ?? 0;
    const members: string[] = [];
    for (const direction of [-1, 1]) {
      for (let at = line - 1 + direction; Math.abs(at - line) < 120; at += direction) {
        const depth = lines[at]?.search(/\S/) ?? 0;
        if (at < 0 || at >= lines.length || (depth >= 0 && depth < indent)) break;
        const own = depth === indent ? (lines[at] ?? "").trim() : "";
        if (!isComment(own) && !added.some((each) => each.line === at + 1)) members.push(MEMBER.exec(own)?.[1] ?? "");
      }
    }
    const [had, name] = [members.filter(Boolean).map(keyOf), MEMBER.exec(text)?.[1] ?? ""];
    return indent > 0 && had.length >= MIN_ITEMS && !had.includes(keyOf(name)) && !before.includes(name)
      ? [{ had, added: [name], line }]
      : [];
  });
}

/** Hints: a sentence that lists just the items that a list in the code had, where that list has gained more. */
export async function outgrownEnumerations({ pages, timeline, now }: Inquiry): Promise<Stale[]> {
  const hints: Stale[] = [];
  const runs = lazy(() =>
    mentionsOf(pages, RUN)
      .map((mention) => ({ mention, keys: itemsOf(mention.text).map(keyOf) }))
      .filter(({ keys }) => keys.length >= MIN_ITEMS),
  );
  for (const step of timeline.latest) {
    for (const diff of (await (await step.open()).lines()).filter(({ file }) => isOwnCode(file))) {
      for (const { had, added, line } of [...grownLines(diff), ...grownBlocks(diff)]) {
        for (const { mention } of runs().filter(
          ({ keys }) => keys.length <= had.length + 1 && had.every((key) => keys.includes(key)),
        )) {
          const { text } = sentenceOf(mention);
          const current = (await now.snapshot.read(diff.file)) ?? "";
          const missing = added.filter((item) => !keyOf(text).includes(keyOf(item)) && current.includes(item));
          // An example names what it needs.
          const isExample = placeOf(mention).form === "fence" && /[({=]/.test(text.replace(/.*(\/\/|#).*/, ""));
          const isParameters = /\w\((\{ ?)?$/.test(sidesOf(mention).left);
          if (missing.length === 0 || isParameters || isExample || leavesOpen(text)) continue;
          const message = `The code now also has ${listed(missing.map(code))} among these.`;
          hints.push({ ...mention, kind: "value", step, isHint: true, message, evidence: { file: diff.file, line } });
        }
      }
    }
  }
  return hints;
}

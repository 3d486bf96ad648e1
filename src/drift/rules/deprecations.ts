import { code } from "../../markdown/render.ts";
import { isOwnCode } from "../code/scope.ts";
import { isCompound } from "../code/words.ts";
import { placeOf, sentenceOf, sidesOf } from "../docs/page.ts";
import { isCall, isExamplesOwn, isInCode } from "../docs/usage.ts";
import type { Inquiry, Stale } from "../inquiry.ts";
import type { Change } from "../past/change.ts";
import { factChanges } from "../past/fact-changes.ts";
import { isAnothers } from "../references/others.ts";

const MARK = /deprecat|obsolete/i;

/** The mark is often in a comment. */
async function filesMarking(change: Change): Promise<string[]> {
  return (await change.lines())
    .filter(({ file, before, added }) => before && isOwnCode(file) && added.some(({ text }) => MARK.test(text)))
    .map(({ file }) => file);
}

/** Hints: docs that teach a name which the code has since deprecated, and do not say so. */
export async function deprecatedNames(inquiry: Inquiry): Promise<Stale[]> {
  const hints: Stale[] = [];
  for await (const { step, before, after } of factChanges(inquiry, filesMarking, { needsWhole: false })) {
    const taught = before.of("symbol").filter((old) => old.public && !old.deprecated && inquiry.names.has(old.name));
    for (const name of new Set(taught.map((old) => old.name))) {
      const marked = after.of("symbol").find((each) => each.name === name && each.deprecated);
      const namesakes = marked
        ? (await inquiry.now.factsWith(name)).of("symbol").filter((each) => each.name === name)
        : [];
      // An overload or another type's member of that name may be the one that is meant.
      if (!marked || namesakes.length === 0 || namesakes.some((each) => each.public && !each.deprecated)) continue;
      for (const mention of inquiry.names.get(name) ?? []) {
        const isUsed =
          isInCode(mention) && (isCompound(name) || (isCall(mention) && sidesOf(mention).left.endsWith(".")));
        const isKnown = isUsed && MARK.test(`${placeOf(mention).trail} ${sentenceOf(mention).text}`);
        if (!isUsed || isKnown || isExamplesOwn(mention) || (await isAnothers(mention, inquiry))) continue;
        const evidence = { file: marked.file, line: marked.line };
        hints.push({
          ...mention,
          kind: "symbol",
          step,
          isHint: true,
          message: `${code(name)} is now deprecated.`,
          evidence,
        });
      }
    }
  }
  return hints;
}

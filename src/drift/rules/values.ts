import { groupBy } from "../../base/collections.ts";
import { isSecretName } from "../../base/secrets.ts";
import { escapeRegExp } from "../../base/text.ts";
import { code } from "../../markdown/render.ts";
import { isOwnCode } from "../code/scope.ts";
import { isPlatformVariable, keyOf } from "../code/words.ts";
import { type Mention, mentionsOf, placeOf, sidesOf } from "../docs/page.ts";
import { isEntry, isExamplesOwn } from "../docs/usage.ts";
import type { Inquiry, Stale } from "../inquiry.ts";
import type { FileDiff } from "../past/change.ts";
import { isAnothers } from "../references/others.ts";

const LITERAL = /(["'])([\w.][\w.,/+-]{2,60})\1/g;
const NOT_A_VALUE = /^(\/\/|#|\*|\/\*|import |from |use )|\brequire\b|^(\w+ )?"[\w./-]+"$/;
const MAX_LITERALS = 200;

/** The literal that stands in its place on an otherwise equal line. */
function swappedFor(value: string, line: string, { added }: FileDiff): string | undefined {
  const [left = "", right = ""] = line.split(value);
  const others = added
    .filter(({ text }) => text.startsWith(left) && text.endsWith(right))
    .map(({ text }) => text.slice(left.length, text.length - right.length));
  return others.length === 1 && left.length + right.length > 8 && /^[\w.,/+-]+$/.test(others[0] ?? "")
    ? others[0]
    : undefined;
}

/** Whether the docs give it as a value: alone in a span, a quote or a cell, or as a folder of a path. */
function isQuoted(mention: Mention): boolean {
  const { left, right } = sidesOf(mention);
  const { form } = placeOf(mention);
  if (form === "prose") return /\| *$/.test(left) && /^ *\|/.test(right) && /\W/.test(mention.text);
  const isWhole = form === "span" && /`["']?$/.test(left) && /^["']?`/.test(right);
  return isWhole || (form !== "target" && mention.text.startsWith(".") && left.endsWith("/") && /^[/`]/.test(right));
}

/** Choices, events, types and file names: strings that the code had, that the docs quote, and that it has no more. */
export async function staleValues(inquiry: Inquiry): Promise<Stale[]> {
  const { pages, now, timeline } = inquiry;
  const stale: Stale[] = [];
  for (const step of timeline.latest) {
    const change = await step.open();
    const literals = (await change.lines())
      .filter(({ file }) => isOwnCode(file))
      .flatMap((diff) =>
        diff.removed
          .filter(({ text }) => !NOT_A_VALUE.test(text) && !text.replace(LITERAL, "").match(/\w+/g)?.some(isSecretName))
          .flatMap(({ line, text }) =>
            Array.from(text.matchAll(LITERAL), ([whole, , value = ""]) => ({ diff, line, text, whole, value })),
          ),
      );
    for (const [value, uses] of [
      ...groupBy(
        literals.filter(({ diff, whole }) => !diff.after.includes(whole)),
        (each) => each.value,
      ),
    ].slice(0, MAX_LITERALS)) {
      if (
        !/[a-z]/i.test(value) ||
        isPlatformVariable(value) ||
        /^(true|false|null|none)$/i.test(value) ||
        now.snapshot.has(value) ||
        !pages.some(({ text }) => text.includes(value))
      )
        continue;
      const mentions = mentionsOf(pages, new RegExp(`(?<![\\w.-])${escapeRegExp(value)}(?![\\w-]|\\.\\w)`, "g")).filter(
        (each) => isQuoted(each) && !isExamplesOwn(each),
      );
      const { diff, line, text } = uses[0] as (typeof uses)[number];
      if (mentions.length === 0 || (await now.hasLiteral(value))) continue;
      const swapped = swappedFor(value, text, diff);
      // A variable's name is often made from a key at run time.
      if (swapped?.toUpperCase() === value && value.includes("_")) continue;
      // A framework may derive the string from a name, unless another string has taken its place.
      const isSure = !!swapped || (mentions.some(isEntry) && (await now.find(keyOf(value))).length === 0);
      if (!isSure && !mentions.some(isEntry)) continue;
      const message = swapped
        ? `The code now has ${code(swapped)} where it had ${code(value)}.`
        : `The code no longer has the string ${code(value)}.`;
      for (const mention of mentions) {
        if (!(await isAnothers(mention, inquiry)))
          stale.push({
            ...mention,
            kind: "value",
            step,
            message,
            isHint: !isSure,
            evidence: change.cite({ file: diff.file, line }),
          });
      }
    }
  }
  return stale;
}

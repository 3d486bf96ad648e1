import type { SymbolFact } from "../../facts/types.ts";
import { code } from "../../markdown/render.ts";
import { wordsOf } from "../code/words.ts";
import { descriptionOf, matchesIn } from "../docs/entries.ts";
import { isEntry } from "../docs/usage.ts";
import type { Inquiry, Stale } from "../inquiry.ts";
import { factChanges, withLine } from "../past/fact-changes.ts";

/** Where an entry gives a type: in brackets after the name, in the next cell, or after the word. */
const STATED = /(?<=^[`*_]*:? ?[(<{]`?|^[`*_]* *\| *`?|\bType:\** `)[\w[\]<>|. \\-]{2,60}?(?=`|[)}]| *\|(?!.*`)|>\s)/g;
const FIELD = /^(?:readonly |pub |public )?(\w+)\??(?: ?:| +[\w*[])/;

function typeOf({ returns, signature, name }: SymbolFact): string {
  return returns ?? /^\??:? ([^=`]+)/.exec(signature.slice(signature.indexOf(name) + name.length))?.[1]?.trim() ?? "";
}

function typeWords(type: string): string {
  return wordsOf(type.toLowerCase())
    .filter((word) => !/^(undefined|null|none|optional|option|readonly)$/.test(word))
    .sort()
    .join();
}

/** Hints: entries that give a field the type that it had, where it now has another. It may be an alias of the old one. */
export async function staleTypes(inquiry: Inquiry): Promise<Stale[]> {
  const { names, now } = inquiry;
  const mayRetype = withLine(({ text, isRemoved, diff }) => {
    const name = isRemoved ? FIELD.exec(text)?.[1] : undefined;
    return (
      !!name &&
      !text.includes("(") &&
      names.has(name) &&
      diff.added.some((line) => FIELD.exec(line.text)?.[1] === name) &&
      !!names.get(name)?.some(({ page, start }) => /[`#*|] ?$/.test(page.text.slice(Math.max(0, start - 2), start)))
    );
  });
  const hints: Stale[] = [];
  for await (const { step, before, after } of factChanges(inquiry, mayRetype, { needsWhole: false })) {
    for (const old of before
      .of("symbol")
      .filter((each) => each.type === "field" && each.public && names.has(each.name))) {
      const isSame = ({ name, parent }: SymbolFact): boolean => name === old.name && parent === old.parent;
      const isRetyped = (each?: SymbolFact): boolean =>
        !!each && !!typeOf(old) && !!typeOf(each) && typeWords(typeOf(each)) !== typeWords(typeOf(old));
      if (!isRetyped(after.of("symbol").find(isSame))) continue;
      const current = (await now.factsIn([old.file])).of("symbol").find(isSame);
      if (!current || !isRetyped(current)) continue;
      const message = `${code(old.name)} now has the type ${code(typeOf(current))}.`;
      for (const entry of (names.get(old.name) ?? []).filter(isEntry)) {
        const [stated] = matchesIn(descriptionOf(entry), STATED);
        if (stated && typeWords(stated.text) === typeWords(typeOf(old)))
          hints.push({
            ...stated,
            kind: "signature",
            step,
            isHint: true,
            message,
            evidence: { file: current.file, line: current.line },
          });
      }
    }
  }
  return hints;
}

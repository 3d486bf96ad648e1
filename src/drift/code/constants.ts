import { groupBy, memoized } from "../../base/collections.ts";
import type { Source } from "./source.ts";

/** The literal that each named constant stands for, as it is written. */
export type Constants = ReadonlyMap<string, string>;

const CONSTANT = String.raw`_?[A-Z][A-Z\d_]{2,}|_?[dD]efault\w+|\w+Default`;
const LITERAL = String.raw`"[^"\n]*"|'[^'\n]*'|-?\d[\d_.]*(?: ?\* ?\d[\d_]*)*|[Tt]rue|[Ff]alse`;
const DECLARATION = new RegExp(
  String.raw`^[\w \t()]{0,60}?(?<![\w.])(${CONSTANT})(?:: ?[\w&' [\]]{1,40}| [\w.]{1,40})? +:?= (${LITERAL})[lL]?;?[ \t]*(?:$|//|#)`,
  "gm",
);
const USE = new RegExp(
  String.raw`(?<=[:=,(] ?|\?\? |\|\| | or )(?:\w{1,40}(?:\.|::)){0,3}(${CONSTANT})(?= *(?:[,;)}]|$))`,
  "g",
);
// A qualified name of one word is a member of an enum, and docs give that word.
const ENUM_MEMBER = /^[A-Z][a-z]\w*(\.|::)[A-Z]+$/;
const PRODUCT = /(?<![\w.])\d[\d_]*(?: ?\* ?\d[\d_]*)+(?![\w.]| ?[*/])/g;

const known = new WeakMap<Source, Constants>();

/** Those that a text sets to one literal. */
export function constantsIn(text: string): Constants {
  const declarations = [...groupBy(text.matchAll(DECLARATION), ([, name = ""]) => name)];
  return new Map(
    declarations.flatMap(([name, [first, ...again]]) => (first?.[2] && again.length === 0 ? [[name, first[2]]] : [])),
  );
}

export function constantsOf(source: Source): Constants {
  return memoized(known, source, () => constantsIn(source.text));
}

export function constantsUsedOn(line: string): string[] {
  return Array.from(line.matchAll(USE), ([, name = ""]) => name);
}

/** The line with its constants written out and its products worked out: `size: LIMIT` as `size: 2048`. */
export function writtenOut(line: string, constants: Constants): string {
  return line
    .replace(USE, (use, name: string) => constants.get(name) ?? (ENUM_MEMBER.test(use) ? `"${name}"` : use))
    .replace(PRODUCT, (product) =>
      String(product.split("*").reduce((all, one) => all * Number(one.replaceAll("_", "")), 1)),
    );
}

export function withoutConstants(line: string): string {
  return line.replace(USE, "0").replace(PRODUCT, "0");
}

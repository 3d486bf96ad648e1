import { redact } from "../../base/secrets.ts";
import { escapeRegExp, splitWords } from "../../base/text.ts";
import { firstSentence } from "../../brief/comments.ts";
import type { SymbolFact } from "../../facts/types.ts";
import { inline } from "../../markdown/render.ts";
import { asSentence } from "./wording.ts";

/** Python's and Rust's first parameter, which a caller does not pass. */
const RECEIVER = /\((?:cls|(?:&(?:'\w+ )?)?(?:mut )?self)(?:, |(?=\)))/;
const MAX_SIGNATURE_LENGTH = 80;
const MAX_LINE_LENGTH = 100;
export const MAX_PARAMETERS = 5;

/** What a symbol's comment says beyond its name, as a sentence of Markdown. */
export function purposeOf({ name, doc }: SymbolFact): string {
  // Go's comments start with the name, which a list has just shown.
  const sentence = firstSentence(doc).replace(
    new RegExp(`^${escapeRegExp(name)} (?:is (?=an? |the )|(?!is |was |has |class)(?=[a-z]+s |return |will ))([a-z])`),
    (_, initial: string) => initial.toUpperCase(),
  );
  const own = new Set([...splitWords(name), "a", "an", "the", "class", "function", "type", "interface"]);
  return splitWords(sentence).some((word) => !own.has(word)) ? asSentence(inline(sentence)) : "";
}

/** A symbol as a list shows it: its name, and for a function its parameters, in full where they are short. */
export function callForm(symbol: SymbolFact): string {
  const { type, name, exportedAs = name } = symbol;
  const label = exportedAs.replace(/\.default$/, "").replace(/^default$/, name);
  return type === "function" || type === "method" ? label + parameterList(symbol) : label;
}

function parameterList({ name, parameters, signature }: SymbolFact): string {
  const at = signature.search(new RegExp(`(?<![\\w$])${escapeRegExp(name)}[(<[]`));
  const declared = signature
    .slice(at + name.length)
    .replace(RECEIVER, "(")
    .replace(/\) : (this|base)\(.*/, ")");
  if (at >= 0 && declared.length <= MAX_SIGNATURE_LENGTH) return redact(declared);
  // The fields of a destructured object are not parameters of their own.
  if (/[(,] ?\{/.test(declared)) return "(...)";
  const own = parameters.filter((each) => !/^(self|cls)$/.test(each.name));
  const shown = own.slice(0, own.length > MAX_PARAMETERS ? MAX_PARAMETERS - 1 : undefined);
  const names = shown.map((each) => (each.optional && !each.rest ? `[${each.name}]` : each.name));
  return `(${[...names, ...(shown.length < own.length ? ["..."] : [])].join(", ")})`;
}

/** A whole signature for a code block. A long one gets a line for each parameter. */
export function wrappedSignature(signature: string): string {
  const text = redact(signature);
  if (text.length <= MAX_LINE_LENGTH) return text;
  let depth = 0;
  let inParameters = false;
  return text.replace(/"(?:[^"\\]|\\.)*"|[-=]>|, |\(\)|[()[\]{}<>]/g, (token) => {
    if (token === ", ") return depth === 1 && inParameters ? ",\n    " : token;
    if (token.length > 1) return token;
    const opens = "([{<".includes(token);
    depth += opens ? 1 : -1;
    if (depth !== Number(opens)) return token;
    inParameters = token === "(";
    return token === "(" ? "(\n    " : token === ")" ? "\n)" : token;
  });
}

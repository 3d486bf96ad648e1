import { redact } from "../../base/secrets.ts";
import { escapeRegExp, splitWords } from "../../base/text.ts";
import { firstSentence } from "../../brief/comments.ts";
import type { SymbolFact } from "../../facts/types.ts";
import { languageOfPath } from "../../languages/index.ts";
import { inline } from "../../markdown/render.ts";
import { asSentence } from "./wording.ts";

/** Python's and Rust's first parameter, which a caller does not pass. */
const RECEIVER = /\((?:cls|(?:&(?:'\w+ )?)?(?:mut )?self)(?:, |(?=\)))/;
const ROUTINE_METHOD =
  /^(__\w+|\W+|eql\?|equals|(get)?hash(Code)?|(to_?)?String|to_(s|proc)|Dispose|inspect|(const|method)_missing|respond_to\w*\?|extended|included|inherited|(get)?(Iterator|Enumerator)|offset(Exists|Get|Set|Unset)|(Un)?marshal(JSON|Text|Binary|YAML)\w*|fmt)$/i;
const MAX_SIGNATURE_LENGTH = 80;
const MAX_LINE_LENGTH = 100;
export const MAX_PARAMETERS = 5;

/** A comment's first sentence, without the notes that are for the project's own authors. */
function gist(doc: string | undefined): string {
  // Some comments give each thought a line and no full stop.
  const [, line] = /^(.{10,70}[^\s,:;])\n[A-Z][a-z]+[ :]/.exec(doc ?? "") ?? [];
  const isWhole = line && !/\b(an?|the|of|to|in|for|with|by|from|and|or|as|on|is|using)$/.test(line);
  return firstSentence(isWhole ? line : doc)
    .replace(/\b(TODO|FIXME|XXX|HACK)\b.*|(\b(c\.?f\.?|see|from|source):? )?<?https?:\/\/\S+$/i, (note, mark) =>
      mark && mark !== mark.toUpperCase() ? note : "",
    )
    .replace(/[\s:,(-]$/, "")
    .trim();
}

/** What a symbol's comment says beyond its name, as a sentence of Markdown. */
export function purposeOf({ name, doc }: SymbolFact): string {
  // A name of one word may itself be the verb, as in "Add an item".
  const verb = splitWords(name).length > 1 ? "(?!and |or )" : "(?=[a-z]+s |return |will )";
  // Go's comments start with the name, which a list has just shown.
  const sentence = gist(doc).replace(
    new RegExp(`^${escapeRegExp(name)} (?:is (?=an? |the )|(?!is |was |has |class)${verb})(\\w)`),
    (_, initial: string) => initial.toUpperCase(),
  );
  if (/^(see|refer to) <?https?:/i.test(sentence)) return "";
  const own = new Set([...splitWords(name), "a", "an", "the", "class", "function", "type", "interface"]);
  return splitWords(sentence).some((word) => !own.has(word)) ? asSentence(inline(sentence)) : "";
}

/** Whether a method is one that the language calls, or that every type has. */
export function isRoutine({ name, parent }: SymbolFact): boolean {
  return !!parent && ROUTINE_METHOD.test(name);
}

/** The name of a top-level symbol as users write it. */
export function qualifiedName({ name, exportedAs = name, namespace, file }: SymbolFact): string {
  const label = exportedAs.replace(/\.default$/, "").replace(/^default$/, name);
  const scope = namespace && languageOfPath(file)?.notation?.scope;
  return scope ? namespace + scope + label : label;
}

/** A symbol as a list shows it: its name, and for a function its parameters, in full where they are short. */
export function callForm(symbol: SymbolFact): string {
  return qualifiedName(symbol) + (/^(function|method)$/.test(symbol.type) ? parameterList(symbol) : "");
}

/** What stands before a method's arguments. One that needs no instance is shown with its type. */
export function methodName(method: SymbolFact, owner: SymbolFact): string {
  const { member = ".", construction = String } = languageOfPath(method.file)?.notation ?? {};
  // The entry above has shown the path.
  const type = owner.file.endsWith(".rb") ? qualifiedName(owner) : qualifiedName(owner).replace(/.*[.:]/, "");
  if (method.constructs) return construction(type);
  return isStatic(method) ? type + member + method.name : method.name;
}

export function isStatic({ static: marked, signature, file }: SymbolFact): boolean {
  return !!marked || /\(cls\b/.test(signature) || (file.endsWith(".rs") && !/\bself\b/.test(signature));
}

export function parameterList({ name, parameters, signature }: SymbolFact): string {
  // Ruby declares and calls such a method without brackets.
  if (/^def [^( ]+$/.test(signature)) return "";
  const at = signature.search(new RegExp(`(?<![\\w$])${escapeRegExp(name)}[(<[]`));
  const declared = signature
    .slice(at + name.length)
    .replace(/ throws [\w., ]+$|(?<=\)) -> None$/, "")
    .replace(RECEIVER, "(")
    // A constructor's parameter may also declare a member.
    .replace(/(?<=[(,] ?)(?:(?:private|protected|public|readonly) )+/g, "")
    // A constructor may go on to set its members or to call another.
    .replace(/\)( noexcept)? : ?\w+ ?[({].*/, ")");
  if (at >= 0 && declared.length <= MAX_SIGNATURE_LENGTH) return redact(declared);
  // The fields of a destructured object are not parameters of their own.
  if (/[(,] ?\{/.test(declared)) return "(...)";
  const own = parameters.filter((each) => !/^(self|cls)$/.test(each.name));
  const shown = own.slice(0, own.length > MAX_PARAMETERS ? MAX_PARAMETERS - 1 : undefined);
  const names = shown.map(({ name: each, optional, rest }) => {
    if (!rest) return optional ? `[${each}]` : each;
    return new RegExp(`(\\*{1,2}|\\.{3})\\$?${escapeRegExp(each)}\\b`).exec(declared)?.[0] ?? `${each}...`;
  });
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

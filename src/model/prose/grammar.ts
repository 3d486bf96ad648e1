import { either, escapeCharacter, type Grammar, literal, oneOf } from "../guide/grammar.ts";
import type { ProseRequest } from "../writer.ts";

/** Characters that would start markup, a mention or a command. A rewrite may keep those of its original. */
const MARKUP = "<>[]{}*#|\\@~$^=";
const CAN_BE_SPANNED = /^[^`\n\0]{1,200}$/;

/** One line of text in which a code span can only hold one of `names`. */
export function proseGrammar({ names, original = "" }: ProseRequest): Grammar {
  const banned = [...MARKUP].filter((mark) => !original.includes(mark));
  const pieces = [`[^\\u0000-\\u001f\\u0060${banned.map(escapeCharacter).join("")}]`];
  const spannable = names.filter((name) => CAN_BE_SPANNED.test(name));
  if (spannable.length > 0) pieces.push(`${literal("`")} ${oneOf(spannable)} ${literal("`")}`);
  // A model that wants a new line is done. Letting it have one keeps it from being pushed into saying more.
  return `${either(pieces)}+ "\\n"*`;
}

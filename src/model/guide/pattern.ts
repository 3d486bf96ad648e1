import { escapeCharacter, type Grammar, literal } from "./grammar.ts";

const ESCAPE = String.raw`\\(?:x[\da-fA-F]{2}|u[\da-fA-F]{4}|.)`;
const PIECE = new RegExp(String.raw`\[(?:\\.|[^\]\\])*\]|${ESCAPE}|\((?:\?.)?|\{\d+(?:,\d*)?\}\??|[*+?]\??|.`, "gsu");
const CLASS_PIECE = new RegExp(`${ESCAPE}|.`, "gsu");
const SHORTHANDS: Record<string, string> = { "\\d": "0-9", "\\w": "A-Za-z0-9_", "\\s": " \\t\\r\\n" };
const SAME_IN_GBNF = /^\\([nrt]|x\w{2}|u\w{4})$/;

function classMember(piece: string): string {
  if (!piece.startsWith("\\")) return escapeCharacter(piece);
  if (SAME_IN_GBNF.test(piece)) return piece.replace("\\x", "\\u00");
  const shorthand = SHORTHANDS[piece];
  if (shorthand) return shorthand;
  if (/^\\[A-Za-z\d]/.test(piece)) throw new Error(`A pattern cannot use ${piece}.`);
  return escapeCharacter(piece.slice(1));
}

function characterClass(source: string): Grammar {
  const negated = source.startsWith("[^");
  const pieces = source.slice(negated ? 2 : 1, -1).match(CLASS_PIECE) ?? [];
  const isRange = (piece: string, at: number): boolean => piece === "-" && at > 0 && at < pieces.length - 1;
  const members = pieces.map((piece, at) => (isRange(piece, at) ? "-" : classMember(piece)));
  return `[${negated ? "^" : ""}${members.join("")}]`;
}

function translate(piece: string): string {
  if (piece === "(" || piece === "(?:") return " (";
  if (piece.startsWith("(")) throw new Error(`A pattern cannot use ${piece}.`);
  if (piece === "^" || piece === "$") return "";
  if (piece === ")" || piece === "|") return ` ${piece}`;
  // Lazy and greedy quantifiers match the same whole texts.
  if (/^([*+?]|\{\d)/.test(piece)) return piece.replace(/(?<=.)\?$/, "");
  if (piece === ".") return " [^\\n]";
  if (piece.startsWith("[")) return ` ${characterClass(piece)}`;
  return piece.startsWith("\\") ? ` [${classMember(piece)}]` : ` ${literal(piece)}`;
}

/** The texts that match the whole pattern. It may use classes, groups, alternatives and quantifiers, and no flags. */
export function fromPattern(pattern: RegExp): Grammar {
  return `(${(pattern.source.match(PIECE) ?? []).map(translate).join("")} )`;
}

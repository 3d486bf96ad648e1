import { groupBy } from "../../base/collections.ts";

/** An expression in GBNF, llama.cpp's grammar format. It names no rules, so expressions combine freely. */
export type Grammar = string;

export const ANY_TEXT: Grammar = "[^\\u0000]*";

/** One character, in a form that is safe inside a literal and inside a class. */
export function escapeCharacter(character: string): string {
  if (/[A-Za-z0-9 _.,/]/.test(character)) return character;
  const hex = (character.codePointAt(0) ?? 0).toString(16);
  // Not `\x`, after which vLLM reads any further hex digit as part of the same character.
  return hex.length <= 4 ? `\\u${hex.padStart(4, "0")}` : `\\U${hex.padStart(8, "0")}`;
}

export function literal(text: string): Grammar {
  return `"${[...text].map(escapeCharacter).join("")}"`;
}

export function either(alternatives: readonly Grammar[]): Grammar {
  return `(${alternatives.join(" | ")})`;
}

/** Exactly one of the texts. As a trie, since llama.cpp walks every live alternative for every token. */
export function oneOf(texts: readonly string[]): Grammar {
  const spellings = [...new Set(texts)].map((text) => [...text]);
  return branchesFrom(spellings, 0);
}

function branchesFrom(spellings: readonly string[][], start: number): Grammar {
  const first = spellings[0] ?? [];
  let fork = start;
  while (fork < first.length && spellings.every((spelling) => spelling[fork] === first[fork])) fork++;
  const shared = literal(first.slice(start, fork).join(""));
  const longer = spellings.filter((spelling) => spelling.length > fork);
  if (longer.length === 0) return shared;
  const branches = [...groupBy(longer, (spelling) => spelling[fork]).values()].map((group) =>
    branchesFrom(group, fork),
  );
  const rest = `${either(branches)}${longer.length < spellings.length ? "?" : ""}`;
  return fork > start ? `${shared} ${rest}` : rest;
}

export function toGbnf(grammar: Grammar): string {
  return `root ::= ${grammar}\n`;
}

import type { Nodes } from "mdast";
import { SKIP, visit } from "unist-util-visit";
import type { Doc } from "../markdown/parse.ts";

/** A paragraph, heading or cell. All but its own words is masked, character for character, so offsets still hold. */
export interface Passage {
  start: number;
  text: string;
}

/** What stands in for code, a link or markup. A checker takes it for a name. */
export const MASK = "X";

const MAX_PASSAGE_LENGTH = 3000;
const COMMON_WORDS =
  /\b(the|of|and|to|is|for|that|with|you|it|this|be|are|can|if|or|on|by|from|not|when|will|your)\b/gi;
const ENGLISH_SHARE = 0.08;

function masked(block: Nodes, source: string, offset: number): string {
  const characters = Array.from({ length: source.length }, () => " ");
  visit(block, (node) => {
    const [start = 0, end = 0] = [node.position?.start.offset, node.position?.end.offset];
    if (node === block || ["emphasis", "strong", "break"].includes(node.type)) return;
    for (let at = start - offset; at < end - offset; at++) {
      const character = source[at] ?? " ";
      // Half of a surrogate pair would shift the checker's offsets.
      characters[at] =
        node.type !== "text" || /[\ud800-\udfff]/.test(character) ? MASK : character === "\n" ? " " : character;
    }
    return SKIP;
  });
  return characters.join("");
}

/** Headings are left out, since links depend on their spelling. */
export function passagesOf({ tree, text }: Doc): Passage[] {
  const passages: Passage[] = [];
  visit(tree, (node) => {
    if (node.type !== "paragraph" && node.type !== "tableCell") return;
    const [start = 0, end = 0] = [node.position?.start.offset, node.position?.end.offset];
    if (end - start <= MAX_PASSAGE_LENGTH) passages.push({ start, text: masked(node, text.slice(start, end), start) });
    return SKIP;
  });
  return passages;
}

export function isEnglish(passages: readonly Passage[]): boolean {
  const text = passages.map((passage) => passage.text).join(" ");
  return (text.match(COMMON_WORDS)?.length ?? 0) >= ENGLISH_SHARE * (text.match(/[\p{Ll}]+/gu)?.length ?? 0);
}

import type { Node, Root } from "mdast";
import remarkFrontmatter from "remark-frontmatter";
import remarkGfm from "remark-gfm";
import remarkParse from "remark-parse";
import { unified } from "unified";
import type { Skip } from "../base/plan.ts";
import { Lines } from "../base/text.ts";

const MAX_MARKDOWN_LENGTH = 512 * 1024;
const MAX_NESTING = 40;
const MAX_MARKS_IN_PARAGRAPH = 5000;

const parser = unified().use(remarkParse).use(remarkGfm).use(remarkFrontmatter, ["yaml", "toml"]).freeze();

export interface Doc {
  file: string;
  /** The decoded text, which the tree's offsets and all splices refer to. */
  text: string;
  tree: Root;
  lines: Lines;
}

/** Call `limitExceeded` first on text that a user wrote. */
export function parseDoc(file: string, text: string): Doc {
  return { file, text, tree: parser.parse(text), lines: new Lines(text) };
}

/** Remark is slow on long files, and worse than linear on deep nesting and on long runs of inline marks. */
export function limitExceeded(file: string, text: string): Skip | undefined {
  const skip = (why: string): Skip => ({ subject: file, reason: "too-large", message: `Skipped ${file}: ${why}.` });
  if (text.length > MAX_MARKDOWN_LENGTH) return skip(`it is over ${MAX_MARKDOWN_LENGTH / 1024} KiB; split it`);
  const outsideFences = text.replace(/^ {0,3}(```|~~~)[\s\S]*?(^ {0,3}\1|$(?![\s\S]))/gm, "");
  const nesting = new RegExp(
    `^(?:[ \\t]{0,4}(?:>|[-*+][ \\t]|\\d{1,9}[.)][ \\t])){${MAX_NESTING + 1}}|^ {${MAX_NESTING * 4},}[-*+] `,
    "m",
  );
  if (nesting.test(outsideFences)) return skip(`it nests quotes or lists more than ${MAX_NESTING} deep`);
  const crowded = outsideFences
    .split(/\n(?=[ \t]*(?:\n|[-*+] |\d+\. |\||\[[^\]\n]{1,200}\]:))/)
    .some((block) => (block.match(/[[\]*_~]/g)?.length ?? 0) > MAX_MARKS_IN_PARAGRAPH);
  return crowded ? skip(`one paragraph has over ${MAX_MARKS_IN_PARAGRAPH} brackets and emphasis marks`) : undefined;
}

export function startOf(node: Node): number {
  return node.position?.start.offset ?? 0;
}

export function endOf(node: Node): number {
  return node.position?.end.offset ?? 0;
}

export function lineOf(node: Node): number {
  return node.position?.start.line ?? 1;
}

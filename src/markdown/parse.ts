import type { Node, Root } from "mdast";
import remarkFrontmatter from "remark-frontmatter";
import remarkGfm from "remark-gfm";
import remarkParse from "remark-parse";
import { type Processor, unified } from "unified";
import { Lines } from "../base/text.ts";

const parser = unified().use(remarkParse).use(remarkGfm).use(remarkFrontmatter, ["yaml", "toml"]).freeze();
const withoutIndentedCode = parser()
  .use(function (this: Processor) {
    this.data("micromarkExtensions")?.push({ disable: { null: ["codeIndented"] } });
  })
  .freeze();

export interface Doc {
  file: string;
  /** The decoded text, which the tree's offsets and all splices refer to. */
  text: string;
  tree: Root;
  lines: Lines;
}

/** MDX has no indented code. */
export function parseMarkdown(text: string, { indentedCode } = { indentedCode: true }): Root {
  return (indentedCode ? parser : withoutIndentedCode).parse(text);
}

/** Reads any text as Markdown. Call `limitExceeded` first on text that a user wrote. */
export function parseDoc(file: string, text: string): Doc {
  return { file, text, tree: parseMarkdown(text), lines: new Lines(text) };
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

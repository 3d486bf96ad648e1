import type { Location } from "../../base/plan.ts";
import type { Passage } from "../writer.ts";
import { splitSentences } from "./sentences.ts";
import { sensesOf } from "./terms.ts";

/** The smallest piece of evidence whose words belong together: a sentence, a row of a list, or a block of code. */
export interface Statement extends Location {
  text: string;
  isCode: boolean;
  senses: Set<string>;
  /** Its own senses and those of what it is about: its file, and the definition or the opening that it stands by. */
  context: Set<string>;
}

interface Block {
  line: number;
  text: string;
  isCode: boolean;
}

const COMMENT_MARK = /^\s*(\/\/[/!]?|\/\*+|\*+\/?|#+(?![[!])|"""|''')\s?|\s*(\*\/|"""|''')\s*$/g;
const CODE_LINE =
  /[;{}([]\s*$|^\s*[})\]@]|\s[-+*/:|]?=>?\s|\w\(.*\)[:,]?\s*$|^\s*(def|class|func|fn|pub|return|import|from|const|let|var|export|if|for|while|else|try|except|raise|with)\b|^\s+\S.*,$/;
const GOES_ON = /^[a-z(]/;
const LIST_ROW = /^\S+( \S+)?(:| -) /;

function blocksOf({ text, line }: Passage): Block[] {
  const blocks: Block[] = [];
  let afterGap = false;
  for (const [offset, source] of text.split("\n").entries()) {
    const content = source.replace(COMMENT_MARK, "").trim();
    const last = blocks.at(-1);
    const isComment = content !== source.trim();
    const wraps = last && !last.isCode && !afterGap && !/[.:!?]$/.test(last.text) && GOES_ON.test(content);
    const isCode = !isComment && CODE_LINE.test(source) && !LIST_ROW.test(source);
    if (last && content && (isCode ? last.isCode : wraps && !LIST_ROW.test(content))) last.text += `\n${content}`;
    else if (content) blocks.push({ line: line + offset, text: content, isCode });
    afterGap = !content;
  }
  return blocks;
}

/** A comment is about the declaration after it, a docstring about the one before it, and a list about its head. */
function topicOf(blocks: readonly Block[], at: number): string {
  const [before, block, after] = [blocks[at - 1], blocks[at], blocks[at + 1]];
  if (block?.isCode) return [before, after].map((other) => other?.text ?? "").join(" ");
  const declarations = [before?.isCode && before.text.split("\n").at(-1), after?.isCode && after.text.split("\n")[0]];
  const head = LIST_ROW.test(blocks[0]?.text ?? "") && LIST_ROW.test(block?.text ?? "") ? "" : blocks[0]?.text;
  return [...declarations, head?.split("\n")[0]].filter(Boolean).join(" ");
}

export function statementsOf(passage: Passage): Statement[] {
  const { file } = passage;
  const blocks = blocksOf(passage);
  return blocks.flatMap(({ line, text, isCode }, at) => {
    const context = sensesOf(`${file} ${topicOf(blocks, at)} ${text}`);
    const pieces = isCode ? [text] : splitSentences(text.replaceAll("\n", " "));
    return pieces.map((piece) => ({ file, line, text: piece, isCode, senses: sensesOf(piece), context }));
  });
}

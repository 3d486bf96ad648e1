import type { Location } from "../../base/plan.ts";
import type { Passage } from "../writer.ts";
import { CODE_SPAN, splitSentences } from "./sentences.ts";
import { sensesOf } from "./terms.ts";

/** The smallest piece of evidence whose words belong together: a sentence, a row of a list, or a block of code. */
export interface Statement extends Location {
  text: string;
  isCode: boolean;
  senses: Set<string>;
  /** Its own senses and those of what it is about: its file, its declaration and its paragraph's first sentence. */
  context: Set<string>;
  /** The names in it and in what it is about. */
  names: Set<string>;
}

interface Block {
  line: number;
  text: string;
  isCode: boolean;
}

const COMMENT_MARK = /^\s*(\/\/[/!]?|\/\*+|\*+\/?|#+(?![[!])|"""|''')\s?|(\*\/|"""|''')\s*$/g;
const CODE_LINE =
  /[;{}([]\s*$|^\s*[})\]@]|\s[-+*/:|]?=>?\s|\w\(.*\)[:,]?\s*$|^\s*(def|class|func|fn|pub|return|import|from|const|let|var|export|if|for|while|else|try|except|raise|with)\b|^\s+\S.*,$/;
const GOES_ON = /^[a-z(]/;
const LIST_ROW = /^\S+( \S+)?(:| -) /;
const NAME_ROW = /^(name|title): /;
const NAME_LIKE = /[-\w$@./]*\w/g;
/** A parameter's default, which code gives without the word. */
const DEFAULT_VALUE = /[(,][^()=]{1,80}[^=!<>]=[^=>]/;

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

/** A docstring is about the declaration before it, and a comment about the one after it. */
function declarationOf(blocks: readonly Block[], at: number): string {
  const before = blocks.findLast(({ isCode }, other) => isCode && other < at)?.text ?? "";
  const after = blocks.find(({ isCode }, other) => isCode && other > at)?.text ?? "";
  return (
    (before.endsWith(":") ? before.split("\n").at(-1) : after.split("\n").find((line) => !/^[@#]/.test(line))) ?? ""
  );
}

/** What the block's sentences may refer to without naming it. The rows of a list are each about their own thing. */
function topicOf(blocks: readonly Block[], at: number): string {
  const block = blocks[at] as Block;
  if (block.isCode) return "";
  const start = blocks.findLastIndex(({ isCode }, other) => isCode && other < at) + 1;
  const head = blocks[start]?.text ?? "";
  const opening = LIST_ROW.test(head) && !NAME_ROW.test(head) ? block.text : head;
  return `${declarationOf(blocks, at)}\n${splitSentences(opening)[0] ?? ""}`;
}

function namesIn(text: string): string[] {
  const spans = [...text.matchAll(CODE_SPAN)].map((match) => match[1] as string);
  return [...spans, ...(text.match(NAME_LIKE) ?? []), ...(text.match(/(?<![\w$-])[\w$]+(?![\w$-])/g) ?? [])];
}

export function statementsOf(passage: Passage, names: ReadonlySet<string>): Statement[] {
  const { file } = passage;
  const blocks = blocksOf(passage);
  return blocks.flatMap(({ line, text, isCode }, at) => {
    const topic = topicOf(blocks, at);
    const implied = DEFAULT_VALUE.test(isCode ? text : declarationOf(blocks, at)) ? "default" : "";
    return (isCode ? [text] : splitSentences(text.replaceAll("\n", " "))).map((piece) => ({
      file,
      line,
      text: piece,
      isCode,
      senses: sensesOf(piece),
      context: sensesOf(`${file} ${topic} ${piece} ${implied}`),
      names: new Set([file, ...namesIn(`${topic} ${piece}`)].filter((name) => names.has(name))),
    }));
  });
}

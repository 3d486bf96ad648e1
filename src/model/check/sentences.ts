const SPAN_OR_END = /`[^`]*`|\]\([^)\s]*\)|[.!?]["')]?(?= +\S)/g;
const ABBREVIATION = /\b(e\.g|i\.e|vs|cf|approx)\.$/i;

/** Splits a paragraph at full stops outside code spans. The last piece may be unfinished. */
export function splitSentences(paragraph: string): string[] {
  const sentences: string[] = [];
  let start = 0;
  for (const match of paragraph.matchAll(SPAN_OR_END)) {
    const end = match.index + match[0].length;
    if (!/^[.!?]/.test(match[0]) || ABBREVIATION.test(paragraph.slice(Math.max(start, end - 8), end))) continue;
    sentences.push(paragraph.slice(start, end).trim());
    start = end;
  }
  return [...sentences, paragraph.slice(start).trim()].filter(Boolean);
}

const LAST_OF_LIST = /^(.+), ([^,]+), and [^,]+\.$/;
/** A list that is denied, or that is a condition, does not stay true without one of its items. */
const BINDS_A_LIST = /\b(if|when|unless|only|not|no|never|without|except|until|all|both|between)\b|n't\b/i;

/** "A, B, and C." as "A and B.", which claims less. Gives nothing for any other kind of sentence. */
export function withoutLastItem(sentence: string): string | undefined {
  const [, first, second] = sentence.match(LAST_OF_LIST) ?? [];
  return first && !BINDS_A_LIST.test(sentence) && !/^\w+ing\b|^(and|which|so|then|but) /.test(second ?? "")
    ? `${first} and ${second}.`
    : undefined;
}

export const CODE_SPAN = /`([^`]+)`/g;

/** The words that the model chose itself. A code span leaves an empty pair of backticks. */
export function outsideSpans(markdown: string): string {
  return markdown.replace(CODE_SPAN, "``");
}

export function wordsOf(text: string): string[] {
  return text.split(/\s+/).filter(Boolean);
}

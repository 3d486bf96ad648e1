import type { Docstring, Listed } from "./frame.ts";

/** A word, or code that stays on one line. */
const WORD = /(?:``[^`]+``|`[^`]+`|\{@code [^}]+\}|\S)+/g;
/** Anything else could start a list, a heading or a tag at the start of a line. */
const MAY_START_A_LINE = /^`*[\p{L}{("']/u;
const MIN_WIDTH = 40;

/** Breaks text into lines of at most `width`, where its words allow. `hanging` goes before each line but the first. */
export function wrap(text: string, width: number, hanging = ""): string[] {
  const lines: string[] = [];
  for (const word of text.match(WORD) ?? []) {
    const last = lines.at(-1);
    const fits = `${last} ${word}`.length <= Math.max(width, MIN_WIDTH);
    if (last === undefined) lines.push(word);
    else if (fits || !MAY_START_A_LINE.test(word)) lines[lines.length - 1] = `${last} ${word}`;
    else lines.push(hanging + word);
  }
  return lines;
}

export function prefixed(prefix: string, lines: readonly string[]): string[] {
  return lines.map((line) => (prefix + line).trimEnd());
}

/** Joins the blocks that have lines, with an empty line between them. */
export function paragraphs(...blocks: readonly string[][]): string[] {
  return blocks.filter((block) => block.length > 0).flatMap((block, at) => (at > 0 ? ["", ...block] : block));
}

export function section(heading: readonly string[], lines: readonly string[]): string[] {
  return lines.length > 0 ? [...heading, ...lines] : [];
}

/** Leaves a name such as `iPhone` or `max_size` as it is. */
export function capitalized(text: string): string {
  return text.replace(/^\p{Ll}(?=[\p{Ll}-]*[ ,.])/u, (letter) => letter.toUpperCase());
}

/** The summary without its subject: "Reads the file." or "A pool of workers." */
export function summaryOf({ summary }: Docstring): string {
  return capitalized(summary.replace(/^is (?=(an?|the) )/, ""));
}

/** The names that the `name` group of a pattern with the `d` and `g` flags finds. `text` starts at `offset`. */
export function namesIn(text: string, pattern: RegExp, offset = 0): Listed[] {
  return [...text.matchAll(pattern)].flatMap(({ groups, indices }) => {
    const start = offset + (indices?.groups?.name?.[0] ?? 0);
    const names = [...(groups?.name ?? "").matchAll(/<?[\p{L}_$][\p{L}\d_$]*>?/gu)];
    return names.map((name) => ({ name: name[0], offset: start + name.index }));
  });
}

/** Whether more of the texts match `pattern` than `rival`. */
export function prefers(texts: readonly string[], pattern: RegExp, rival: RegExp): boolean {
  return texts.filter((text) => pattern.test(text)).length > texts.filter((text) => rival.test(text)).length;
}

/** A `/**` comment, on one line where it has one that fits. */
export function blockComment(lines: readonly string[], width: number): string[] {
  const single = `/** ${lines[0]} */`;
  return lines.length === 1 && single.length <= width ? [single] : ["/**", ...prefixed(" * ", lines), " */"];
}

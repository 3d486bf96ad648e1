import type { Heading, RootContent } from "mdast";
import stringWidth from "string-width";
import { type Builder, dedented, findLine, from, indentOf, isBlank, type Line, rangeOf } from "../builder.ts";
import { explicitMarkup } from "./directives.ts";
import { inlineOf } from "./inline.ts";
import { tableAt } from "./tables.ts";

export const ADORNMENT: RegExp = /^([!-/:-@[-`{-~])\1+\s*$/;
const ITEM = /^(?:[-*+•]|(?:\d{1,9}|#|[a-z])[.)]|\((?:\d{1,9}|#|[a-z])\))(?:[ \t]+|$)/;
const FIELD = /^:[^:`\s][^:`]{0,200}:(?:[ \t]+|$)/;
const OPTIONS =
  /^--?\w[\w-]*(?:[ =](?:<[^<>]+>|[\w-]+))?(?:, --?\w[\w-]*(?:[ =](?:<[^<>]+>|[\w-]+))?){0,9}(?= {2}|\t|$)/;
/** Nothing that passes the limit on nesting comes near this, which only guards the stack. */
const MAX_DEPTH = 100;

/** Reads the blocks of reStructuredText. Indentation is its only way to nest them. */
export class BlockReader {
  readonly #builder: Builder;
  /** A style of underline gets its depth from where it is first used. */
  readonly #styles: string[] = [];
  #depth = 0;

  constructor(builder: Builder) {
    this.#builder = builder;
  }

  read(lines: readonly Line[]): RootContent[] {
    if (this.#depth > MAX_DEPTH) return [this.#builder.code(rangeOf(lines), lines)];
    const blocks: RootContent[] = [];
    this.#depth++;
    for (let at = 0; at < lines.length; ) at = isBlank(lines[at]) ? at + 1 : this.#block(lines, at, blocks);
    this.#depth--;
    return blocks;
  }

  /** Adds the block that starts at a line, and gives the index of the line after it. */
  #block(lines: readonly Line[], at: number, blocks: RootContent[]): number {
    const builder = this.#builder;
    const line = lines[at] as Line;
    const afterTitle = this.#title(lines, at, blocks);
    if (afterTitle) return afterTitle;
    const table = tableAt(builder, lines, at);
    if (table) {
      blocks.push(table.node);
      return table.next;
    }
    const next = endOfIndented(lines, at + 1);
    const own = lines.slice(at, next);
    const range = rangeOf(own);
    const marker = (ITEM.exec(line.text) ?? FIELD.exec(line.text))?.[0].length;
    const options = OPTIONS.exec(line.text)?.[0].length;

    if (indentOf(line) > 0) blocks.push(builder.node("blockquote", range, { children: this.read(dedented(own)) }));
    else if (/^(\.\.|__)(\s|$)/.test(line.text)) blocks.push(explicitMarkup(builder, own, (body) => this.read(body)));
    else if (marker) builder.addItem(blocks, range, this.#body(own, marker));
    else if (options) {
      const term = { start: line.start, end: line.start + options };
      const names = builder.node("paragraph", term, { children: [builder.span(term, term, "option")] });
      builder.addItem(blocks, range, [names, ...this.#body(own, options + indentOf(from(line, options)))]);
    } else if (!isBlank(lines[at + 1]) && next > at + 1 && !line.text.startsWith(">>>") && !endsInColons(line))
      builder.addItem(blocks, range, [this.#paragraph([line]), ...this.read(dedented(own.slice(1)))]);
    else return this.#text(lines, at, blocks);
    return next;
  }

  /** What follows a marker of this width. */
  #body([first, ...rest]: readonly Line[], width: number): RootContent[] {
    const isAligned = rest.every((line) => isBlank(line) || indentOf(line) >= width) && ITEM.test(first?.text ?? "");
    return this.read([
      from(first as Line, width),
      ...(isAligned ? rest.map((line) => from(line, width)) : dedented(rest)),
    ]);
  }

  #paragraph(lines: readonly Line[]): RootContent {
    return this.#builder.node("paragraph", rangeOf(lines), { children: inlineOf(this.#builder, rangeOf(lines)) });
  }

  /** A doctest, or a paragraph with the literal block that two colons announce. */
  #text(lines: readonly Line[], at: number, blocks: RootContent[]): number {
    const isDoctest = lines[at]?.text.startsWith(">>>");
    const end = findLine(lines, at + 1, (line) => isBlank(line) || (!isDoctest && indentOf(line) > 0));
    const own = lines.slice(at, end);
    blocks.push(isDoctest ? this.#builder.code(rangeOf(own), own, "pycon") : this.#paragraph(own));
    if (isDoctest || !endsInColons(own.at(-1) as Line)) return end;
    const literal = lines.slice(end, endOfIndented(lines, end));
    const isSession = literal.find((line) => !isBlank(line))?.text.includes(">>> ");
    if (literal.length > 0) blocks.push(this.#builder.code(rangeOf(literal), literal, isSession ? "pycon" : undefined));
    return end + literal.length;
  }

  #title(lines: readonly Line[], at: number, blocks: RootContent[]): number | undefined {
    const isOverlined = ADORNMENT.test(lines[at]?.text ?? "") && lines[at]?.text.trim() === lines[at + 2]?.text.trim();
    const last = at + (isOverlined ? 2 : 1);
    const [title, underline = ""] = [lines[last - 1] as Line, lines[last]?.text.trimEnd()];
    if (!ADORNMENT.test(underline) || isBlank(title) || (!isOverlined && indentOf(title) > 0)) return undefined;
    if (underline.length < Math.min(4, stringWidth(title.text.trim())) || underline === "::") return undefined;
    const style = `${underline[0]}${isOverlined}`;
    if (!this.#styles.includes(style)) this.#styles.push(style);
    const depth = Math.min(6, this.#styles.indexOf(style) + 1) as Heading["depth"];
    const range = rangeOf(lines.slice(at, last + 1));
    blocks.push(this.#builder.node("heading", range, { depth, children: inlineOf(this.#builder, rangeOf([title])) }));
    this.#builder.outline.headings.push({ ...range, depth, title: title.text.trim(), nested: this.#depth > 1 });
    return last + 1;
  }
}

function endsInColons({ text }: Line): boolean {
  return text.trimEnd().endsWith("::");
}

/** The index after the indented lines that start at `start`, without the blank lines that follow them. */
function endOfIndented(lines: readonly Line[], start: number): number {
  let end = findLine(lines, start, (line) => !isBlank(line) && indentOf(line) === 0);
  while (end > start && isBlank(lines[end - 1])) end--;
  return end;
}

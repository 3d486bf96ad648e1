import type { Heading, RootContent } from "mdast";
import { type Builder, findLine, from, indentOf, isBlank, type Line, rangeOf } from "../builder.ts";
import type { Range } from "../format.ts";
import { readHtml } from "../html.ts";
import { InlineReader } from "./inline.ts";

export const DELIMITER: RegExp = /^(?:([-.=*_+/])\1{3,}|--|[|,:!]={3,})(?=\s*$)|^```(?=[\w+#-]*\s*$)/;
export const ITEM: RegExp = /^\s{0,20}(?:\*{1,99}|-|\.{1,99}|\d{1,9}\.|<\d+>)[ \t]+(?=\S)/;
const TERM = /^\s{0,20}(\S.{0,300}?)(?::{2,4}|;;)(?:[ \t]+|$)/;
const TITLE = /^(={1,6}|#{1,6})[ \t]+(?=\S)/;
const UNDERLINES = "=-~^+";
const ATTRIBUTE = /^:!?([\w-]+)!?:(?:\s+(.*))?$/;
const ATTRIBUTE_LIST = /^\[(?:\[([^\s,[\]]+)[^[\]]*\]|([^[].*)?)\]\s*$/;
const MAX_DEPTH = 100;

/** What the lines in brackets above a block say of it. */
interface Style {
  name?: string;
  language?: string;
  id?: string;
  columns?: number;
}

/** Reads the blocks of AsciiDoc. */
export class BlockReader {
  readonly #builder: Builder;
  readonly #inline: InlineReader;
  #depth = 0;

  constructor(builder: Builder) {
    this.#builder = builder;
    this.#inline = new InlineReader(builder);
  }

  read(lines: readonly Line[]): RootContent[] {
    if (this.#depth > MAX_DEPTH) return [this.#builder.code(rangeOf(lines), lines)];
    const blocks: RootContent[] = [];
    let style: Style = {};
    this.#depth++;
    for (let at = 0; at < lines.length; ) {
      const line = lines[at] as Line;
      const list = ATTRIBUTE_LIST.exec(line.text);
      if (list) style = this.#style(list, style);
      if (list || isBlank(line) || this.#lineBlock(line, blocks)) at++;
      else {
        at = this.#block(lines, at, { style, blocks });
        style = {};
      }
    }
    this.#depth--;
    return blocks;
  }

  #style([, anchor, list = ""]: RegExpExecArray, earlier: Style): Style {
    const id = anchor ?? /^[\w.%-]*#([^\s,.%]+)|\bid="?([^\s,"]+)/.exec(list)?.slice(1).find(Boolean);
    const reftext = /reftext="([^"]+)"/.exec(list)?.[1];
    for (const name of [id, reftext]) if (name) this.#builder.outline.ids.push(name);
    const [, name, language] = /^(\w*)[^,=]*(?:,\s*([\w+#-]+)(?![\w=]))?/.exec(list) ?? [];
    const specs = /\bcols=(?:"([^"]*)"|([^,]*))/.exec(list)?.slice(1).find(Boolean)?.split(/[,;]/);
    const columns = specs?.reduce((sum, spec) => sum + Number(/^\s*(\d+)\*/.exec(spec)?.[1] ?? 1), 0);
    const isCount = specs?.length === 1 && /^\d+$/.test(specs[0] ?? "");
    return {
      id: id ?? earlier.id,
      name: name?.toLowerCase() || (language ? "source" : earlier.name),
      language: language ?? earlier.language,
      columns: isCount ? Number(specs?.[0]) : (columns ?? earlier.columns),
    };
  }

  /** Reads a line that stands apart from the block below it, if it is one. */
  #lineBlock(line: Line, blocks: RootContent[]): boolean {
    const range = rangeOf([line]);
    const [, name, value = ""] = ATTRIBUTE.exec(line.text) ?? [];
    if (name) this.#inline.attributes.set(name, value.trim());
    if (name || /^(\.[^\s.]|(include|image|video)::\S)/.test(line.text)) blocks.push(this.#paragraph(range));
    else if (/^\/\/(?!\/)/.test(line.text)) blocks.push(this.#builder.comment(range, line.text.slice(2)));
    else return /^(\+\s*$|(ifn?def|ifeval|endif|toc)::|'''\s*$|<<<\s*$)/.test(line.text);
    return true;
  }

  #block(lines: readonly Line[], at: number, { style, blocks }: { style: Style; blocks: RootContent[] }): number {
    const builder = this.#builder;
    const line = lines[at] as Line;
    const delimiter = DELIMITER.exec(line.text)?.[0];
    if (delimiter) {
      const close = findLine(lines, at + 1, ({ text }) => text.trimEnd() === delimiter);
      const language = line.text.slice(delimiter.length).trim() || style.language;
      const range = rangeOf(lines.slice(at, close + 1));
      blocks.push(this.#delimited(delimiter, { ...style, language }, { range, body: lines.slice(at + 1, close) }));
      return close + 1;
    }
    const afterTitle = this.#title(lines, at, { style, blocks });
    if (afterTitle) return afterTitle;
    const [item, term] = [ITEM.exec(line.text), TERM.exec(line.text)];
    const isItem = !!item || (!!term && indentOf(line) === 0 && !/`[^`]*$/.test(term[0].replace(/`[^`]*`/g, "")));
    const isCode = /^(source|listing|literal)$/.test(style.name ?? "") || (!isItem && indentOf(line) > 0);
    const endsText = ({ text }: Line): boolean =>
      DELIMITER.test(text) ||
      ATTRIBUTE_LIST.test(text) ||
      /^(\+\s*$|\/\/|:[\w-]+:|(endif|ifn?def|include)::)/.test(text);
    const endsItem = ({ text }: Line): boolean => isItem && !isCode && (ITEM.test(text) || TERM.test(text));
    const next = findLine(lines, at + 1, (one) => isBlank(one) || endsText(one) || endsItem(one));
    const own = lines.slice(at, next);
    const range = rangeOf(own);
    if (isCode) blocks.push(this.#code(range, own, style));
    else if (style.name === "comment") blocks.push(builder.comment(range, builder.slice(range)));
    else if (!isItem) blocks.push(this.#paragraph(range));
    else
      builder.addItem(blocks, range, [
        this.#paragraph({ start: line.start + (item?.[0].length ?? 0), end: range.end }),
      ]);
    return next;
  }

  #title(
    lines: readonly Line[],
    at: number,
    { style, blocks }: { style: Style; blocks: RootContent[] },
  ): number | undefined {
    const line = lines[at] as Line;
    const marks = TITLE.exec(line.text);
    const underline = lines[at + 1]?.text.trimEnd() ?? "";
    const isUnderlined =
      /^[\p{L}\d`]/u.test(line.text) &&
      /^([-=~^+])\1+$/.test(underline) &&
      Math.abs(underline.length - line.text.trimEnd().length) < 2;
    if (!marks && !isUnderlined) return undefined;
    const next = at + (marks ? 1 : 2);
    const depth = (marks?.[1]?.length ?? UNDERLINES.indexOf(underline[0] ?? "") + 1) as Heading["depth"];
    const [range, words] = [rangeOf(lines.slice(at, next)), rangeOf([from(line, marks?.[0].length ?? 0)])];
    const [, title = "", id = style.id] =
      /^(.*?)(?: ?\[\[([^\s,\]]+)[^\]]*\]\])?(?: =+)?$/.exec(this.#builder.slice(words)) ?? [];
    blocks.push(this.#builder.node("heading", range, { depth, children: this.#inline.read(words) }));
    this.#builder.outline.headings.push({ ...range, depth, title, id, nested: this.#depth > 1 });
    this.#builder.outline.generated ||= /\{[\w-]+\}/.test(title);
    return next;
  }

  #delimited(delimiter: string, style: Style, { range, body }: { range: Range; body: Line[] }): RootContent {
    const builder = this.#builder;
    if (delimiter.startsWith("/") || style.name === "comment")
      return builder.comment(range, builder.slice(rangeOf(body)));
    if (/^[|!]=/.test(delimiter)) return this.#table(range, body, style);
    if (delimiter.startsWith("+")) {
      readHtml(builder.slice(range), range.start, builder.outline);
      return builder.node("html", range, { value: builder.slice(rangeOf(body)) });
    }
    if (/^(---|[.`,:])/.test(delimiter) || /^(source|listing|literal)$/.test(style.name ?? ""))
      return this.#code(range, body, style);
    return builder.node("blockquote", range, { children: this.read(body), data: { directive: style.name } });
  }

  #code(range: Range, body: readonly Line[], { language, name }: Style): RootContent {
    // Includes are expanded before blocks are read.
    for (const line of body) if (line.text.startsWith("include::")) this.#inline.read(rangeOf([line]));
    const usual = name === "source" ? this.#inline.attributes.get("source-language") : undefined;
    return this.#builder.code(range, body, language ?? usual);
  }

  /** Cells follow each other whatever the lines, and the count of columns makes rows of them. */
  #table(range: Range, body: readonly Line[], style: Style): RootContent {
    const builder = this.#builder;
    const whole = rangeOf(body);
    const source = body.length > 0 ? builder.slice(whole) : "";
    const bars = Array.from(source.matchAll(/(?:(?<=^|\s)[\d.+*<^>]{0,9}[adehlms]?)?(?<!\\)\|/g));
    const firstLineEnd = `${source}\n`.indexOf("\n");
    const columns = style.columns || bars.filter(({ index }) => index < firstLineEnd).length || 1;
    const rows: RootContent[] = [];
    for (let first = 0; first < bars.length; first += columns) {
      let end = 0;
      const cells = bars.slice(first, first + columns).map(({ 0: bar, index }, column) => {
        const text = source.slice(index + bar.length, bars[first + column + 1]?.index);
        const content = rangeOf([{ start: whole.start + index + bar.length, text }]);
        end = content.end;
        const isCode = bar.endsWith("m|") && !text.includes("`");
        return builder.node("tableCell", content, {
          children: isCode ? [builder.span(content, content)] : this.#inline.read(content),
        });
      });
      rows.push(builder.node("tableRow", { start: whole.start + (bars[first]?.index ?? 0), end }, { children: cells }));
    }
    return builder.node("table", range, { children: rows });
  }

  #paragraph(range: Range): RootContent {
    return this.#builder.node("paragraph", range, { children: this.#inline.read(range) });
  }
}

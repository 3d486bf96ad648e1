import type { Outline } from "./format.ts";

const TAG = /<([a-z][\w.-]{0,40})\s[^<>]{1,4000}>/gi;
const ATTRIBUTE = /(?<=\s)(href|src|srcset|poster|id|name)\s{0,4}=\s{0,4}(?:"([^"]*)"|'([^']*)'|([^\s"'{`]+))/dgi;
const HEADING = /<h([1-6])(?:\s[^<>]{0,300})?>([\s\S]{0,1000}?)<\/h\1>/gi;

/** Adds the links, ids and headings of raw HTML that stands at `offset` of a doc. */
export function readHtml(html: string, offset: number, outline: Outline): void {
  for (const tag of html.matchAll(TAG)) {
    for (const attribute of tag[0].matchAll(ATTRIBUTE)) {
      const name = attribute[1]?.toLowerCase();
      const group = [2, 3, 4].find((index) => attribute[index] !== undefined) ?? 2;
      const value = attribute[group] ?? "";
      const start = offset + tag.index + (attribute.indices?.[group]?.[0] ?? 0);
      if (name === "id" || name === "name") outline.ids.push(value);
      else if (name === "srcset") {
        for (const { 0: text, index } of value.matchAll(/(?<=^\s{0,9}|,\s{1,9})[^\s,]+/g))
          outline.links.push({ syntax: "html", text, start: start + index });
      } else if (value.trim()) {
        const at = start + value.search(/\S/);
        outline.links.push({ syntax: "html", text: value.trim(), start: at, delimited: group !== 4 });
      }
    }
  }
  for (const { 0: whole, 1: depth, 2: title = "", index } of html.matchAll(HEADING)) {
    const start = offset + index;
    outline.headings.push({ start, end: start + whole.length, depth: Number(depth), title, nested: true, html: true });
  }
}

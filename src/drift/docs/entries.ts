import { type Mention, placeOf, sidesOf } from "./page.ts";
import { isEntry } from "./usage.ts";

const MAX_LINES = 12;

/** Whether the docs describe the name here. In help, a flag may also follow its other spelling. */
export function leadsEntry(mention: Mention): boolean {
  const isSecondCell = !!placeOf(mention).row && /^[\s|]*`?[\w-]*`? *\| *`?$/.test(sidesOf(mention).left);
  return isEntry(mention) || (isSecondCell && /^--|_/.test(mention.text));
}

/** What an entry says after its name: the rest of its row or item, its lines of help, or the first lines under its heading. */
export function descriptionOf(mention: Mention): Mention {
  const { page } = mention;
  const { lines } = page;
  const { form, item, inHeading, block } = placeOf(mention);
  const start = mention.start + mention.text.length;
  const first = lines.lineAt(start);
  const indent = (line: number): number => lines.text(line).search(/\S/);
  const continues = (line: number): boolean => {
    if (inHeading) return !/^(#|```)/.test(lines.text(line));
    if (form !== "fence") return !!item && lines.startOf(line) < item.end && !/^\s*[*+-] /.test(lines.text(line));
    const isDeeper = indent(line) < 0 || (indent(line) > indent(first) && !/^\s{0,8}--?\w/.test(lines.text(line)));
    return isDeeper && lines.endOf(line) < block.end;
  };
  let last = first;
  while (last < Math.min(first + MAX_LINES, lines.count) && continues(last + 1)) last++;
  return { page, start, text: page.text.slice(start, lines.endOf(last)) };
}

/** The matches of a global pattern within some text of a page. */
export function matchesIn({ page, start, text }: Mention, pattern: RegExp): Mention[] {
  return Array.from(text.matchAll(pattern), ({ 0: match, index }) => ({ page, start: start + index, text: match }));
}

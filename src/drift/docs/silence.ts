import picomatch from "picomatch";
import { mentionsOf, type Page, placeOf } from "./page.ts";

const DIRECTIVE =
  /(?:<!--|\{\/\*)\s*docvouch:\s*ignore(?:-file|-start|-end)?(?![\w-])[^\n>*]{0,300}(?:-->|\*\/\})|^(?:\.\.|\/\/) docvouch: ?ignore(?:-file|-start|-end)?$/gm;

/** Whether the config's `silence` covers a name. A flag may be listed without its dashes. */
export function silencedByConfig(globs: readonly string[]): (name: string) => boolean {
  const matches = picomatch([...globs], { dot: true, bash: true });
  return (text) => matches(text) || matches(text.replace(/^(-+|\.\/)/, "") || text);
}

/** The ranges of a page that its `docvouch:ignore` comments cover. */
export function silencedRanges(page: Page): { start: number; end: number }[] {
  const ranges: { start: number; end: number }[] = [];
  let open: number | undefined;
  for (const directive of mentionsOf([page], DIRECTIVE)) {
    const { form } = placeOf(directive);
    if (form === "span" || form === "fence") continue;
    const scope = /ignore-(file|start|end)/.exec(directive.text)?.[1];
    if (scope === "file") return [{ start: 0, end: Infinity }];
    if (scope === "start") open ??= directive.start;
    else if (scope !== "end") ranges.push(lineOrNextBlock(page, directive.start, directive.text));
    else if (open !== undefined) {
      ranges.push({ start: open, end: directive.start });
      open = undefined;
    }
  }
  return open === undefined ? ranges : [...ranges, { start: open, end: Infinity }];
}

function lineOrNextBlock(page: Page, at: number, comment: string): { start: number; end: number } {
  const { lines } = page;
  const line = lines.lineAt(at);
  if (
    lines
      .text(line)
      .replace(/^[\s>]+/, "")
      .trimEnd() !== comment
  )
    return { start: lines.startOf(line), end: lines.endOf(line) };
  const nextCharacter = /[^\s>]/g;
  nextCharacter.lastIndex = lines.endOf(line);
  const next = nextCharacter.exec(page.text)?.index ?? at;
  const { nodes, block } = page.placeAt(next);
  const whole = nodes.find(
    ({ type, position }) => type !== "root" && (position?.start.offset ?? 0) + page.sectionAt(next).offset > at,
  );
  return { start: at, end: whole ? page.sectionAt(next).offset + (whole.position?.end.offset ?? 0) : block.end };
}

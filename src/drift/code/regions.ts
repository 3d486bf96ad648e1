export interface Region {
  kind: "code" | "string" | "comment";
  /** For a string, these exclude its quotes. */
  start: number;
  end: number;
}

// Every closing mark is optional, so that an unclosed one costs one pass and not one for each later mark.
const DOUBLE = String.raw`"(?:[^"\\\n]|\\[\s\S])*"?`;
const SINGLE = String.raw`'(?:[^'\\\n]|\\[\s\S])*'?`;
const CHARACTER = String.raw`'(?:[^'\\\n]|\\.{1,8}?)'`;
const TRIPLE = String.raw`"""[\s\S]*?(?:"""|$)|'''[\s\S]*?(?:'''|$)`;
const TEMPLATE = "`(?:[^`\\\\]|\\\\[\\s\\S])*`?";
const STRUCT_TAG_OR_RAW = "`[^`]*`?";
const PATTERN = String.raw`(?<=[=(,:&|!?[] ?|return )/(?![/*])(?:\\.|\[(?:\\.|[^\]\\\n]){0,200}\]|[^/\\\n[]){1,400}/`;
const SLASHES = String.raw`(?<!:)//.*|/\*[\s\S]*?(?:\*/|$)`;
const HASH = String.raw`(?<![^\s;])#.*`;

const SYNTAXES: readonly [RegExp, RegExp][] = (
  [
    [/\.([cm]?[jt]sx?|vue|svelte)$/, SLASHES, [DOUBLE, SINGLE, TEMPLATE, PATTERN]],
    [/\.go$/, SLASHES, [DOUBLE, CHARACTER, STRUCT_TAG_OR_RAW]],
    [/\.rs$/, SLASHES, [String.raw`r#"[\s\S]*?(?:"#|$)`, String.raw`"(?:[^"\\]|\\[\s\S])*"?`, CHARACTER]],
    [/\.(java|kts?|scala|cs|swift|c|h|cc|cpp|hpp|m|zig|proto|jsonc?|json5)$/, SLASHES, [TRIPLE, DOUBLE, CHARACTER]],
    [/\.(php|dart|groovy|gradle)$/, SLASHES, [TRIPLE, DOUBLE, SINGLE]],
    [/\.(lua|hs|sql|elm)$/, String.raw`(?<!\S)--(?![a-z]).*`, [DOUBLE, SINGLE]],
    [/\.(xml|html?)$/, String.raw`<!--[\s\S]*?(?:-->|$)`, [DOUBLE]],
    [/\.ya?ml$/, HASH, [DOUBLE, `(?<!\\w)${SINGLE}`, String.raw`(?<=description: )[^\s"'>|].*`]],
    [/(?:)/, `${HASH}|(?<![^\\n])[ \\t]*//.*`, [TRIPLE, DOUBLE, SINGLE]],
  ] as const
).map(([path, comment, strings]) => [path, new RegExp(`(${comment})|${strings.join("|")}`, "g")]);

const RUST_TESTS = /^#\[cfg\(test\)\]\s{1,20}(pub )?mod \w+ \{/m;
const INSIDE_STRING = /\$\{[^{}\n]{1,300}\}|(?<=\w:")[^"\n]{1,300}(?=")/g;

/** Splits source in any language into code, strings and comments. It needs no grammar, and so it is approximate. */
export function regionsOf(path: string, whole: string): Region[] {
  const text = path.endsWith(".rs") ? whole.slice(0, RUST_TESTS.exec(whole)?.index) : whole;
  const syntax = SYNTAXES.find(([pattern]) => pattern.test(path))?.[1] as RegExp;
  const regions: Region[] = [];
  let position = 0;
  for (const { 0: source, 1: comment, index: start } of text.matchAll(syntax)) {
    regions.push({ kind: "code", start: position, end: start });
    position = start + source.length;
    if (comment || isDocstring(text, start)) regions.push({ kind: "comment", start, end: position });
    else for (const region of stringRegions(source, start)) regions.push(region);
  }
  regions.push({ kind: "code", start: position, end: text.length });
  return regions;
}

function isDocstring(text: string, start: number): boolean {
  if (!text.startsWith('"""', start) && !text.startsWith("'''", start)) return false;
  return start === 0 || /(:|^|#.*)\n\s*r?$/.test(text.slice(Math.max(0, start - 100), start));
}

/** A template holds code, and a Go struct tag holds strings of its own. */
function stringRegions(source: string, offset: number): Region[] {
  const quote = /^("""|'''|r#"|["'`/])?/.exec(source)?.[0] ?? "";
  const regions: Region[] = [];
  let start = offset + quote.length;
  for (const { 0: inner, index } of quote === "`" ? source.matchAll(INSIDE_STRING) : []) {
    regions.push({ kind: "string", start, end: offset + index });
    start = offset + index + inner.length;
    regions.push({ kind: inner.startsWith("${") ? "code" : "string", start: offset + index, end: start });
  }
  return [...regions, { kind: "string", start, end: Math.max(start, offset + source.length - quote.length) }];
}

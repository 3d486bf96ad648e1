import type { Value } from "../value.ts";
import type { Syntax } from "./tree.ts";

const ESCAPES: Record<string, string> = { n: "\n", t: "\t", r: "", "\\": "\\", '"': '"', "'": "'", "`": "`", $: "$" };
const STRING = /^(string|(template|encapsed)_string|(raw_|interpreted_)?string_literal|char_literal|rune_literal)$/;

export function isString(node: Syntax): boolean {
  return STRING.test(node.type);
}

function unescaped(text: string, trims = false): string {
  return text.replace(/\\(?:\n[ \t]*|u\{?([\da-f]{4})\}?|x([\da-f]{2})|.)/gi, (whole, unicode, hex) => {
    if (whole[1] === "\n") return trims ? "" : whole.slice(2);
    if (unicode || hex) return String.fromCharCode(Number.parseInt(unicode ?? hex, 16));
    return ESCAPES[whole.slice(1)] ?? (whole === "\\b" ? "" : whole);
  });
}

/** A string literal's text. `fill` gives the value of an expression inside it. */
export function stringValue(node: Syntax, fill: (inner: Syntax | undefined) => Value): Value {
  const { text, dialect } = node.file;
  const percent = /^%[qQ]?[{([<]/.exec(node.text)?.[0];
  if (percent && !node.child("interpolation")) return node.text.slice(percent.length, -1);
  const [opening = "", prefix = "", hashes = "", quote = ""] =
    /^([a-z]{0,2})(#*)("""(?=[\s\S]{3})|'''(?=[\s\S]{3})|["'`])/i.exec(node.text) ?? [];
  const raw = /r/i.test(prefix) || node.type === "raw_string_literal";
  const piece = (start: number, end: number): string => {
    const plain = raw ? text.slice(start, end) : unescaped(text.slice(start, end), dialect.trimsContinuedLines);
    return /f/i.test(prefix) ? plain.replace(/([{}])\1/g, "$1") : plain;
  };
  const parts: Value[] = [];
  let at = node.start + opening.length;
  for (const hole of node.children) {
    const isHole =
      /^(template_substitution|interpolation)$/.test(hole.type) ||
      (node.type === "encapsed_string" && !/^(string_content|escape_sequence)$/.test(hole.type));
    if (!isHole) continue;
    parts.push(
      piece(at, hole.start),
      fill(hole.children.length === 1 && node.type !== "encapsed_string" ? hole.children[0] : undefined),
    );
    at = hole.end;
  }
  const last = piece(at, node.end - quote.length - hashes.length);
  return parts.length === 0 ? last : { operator: "join", parts: [...parts, last] };
}

/** The text of a string literal that has nothing to fill in. */
export function plainString(node: Syntax | undefined): string | undefined {
  const value = node && isString(node) ? stringValue(node, () => null) : undefined;
  return typeof value === "string" ? value : undefined;
}

/** A number as it is written, without digit separators or a type suffix. */
export function numberValue(node: Syntax): Value {
  const isNumber = /^(number|integer|float|(int|integer|float|number|real|decimal_\w+)_literal)$/.test(node.type);
  if (!isNumber && !(/^unary_(expression|operator)$/.test(node.type) && /^-[\d._]+$/.test(node.text))) return null;
  const digits = node.text.replaceAll("_", "");
  return { number: /^0x/i.test(digits) ? digits : digits.replace(/([iuf](\d+|size)|[lfd])$/i, "") };
}

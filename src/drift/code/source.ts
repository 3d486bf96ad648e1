import { groupBy, lazy, memoized } from "../../base/collections.ts";
import { Lines } from "../../base/text.ts";
import { type Region, regionsOf } from "./regions.ts";
import { keyOf, NAME, withoutDashes } from "./words.ts";

export interface Token {
  source: Source;
  /** Its place among the file's tokens. */
  index: number;
  start: number;
  /** With its dashes, if it is a flag. */
  text: string;
  key: string;
  /** A `literal` is a whole string, a `fragment` part of a string that is not a sentence, and `text` part of one. */
  zone: "code" | "literal" | "fragment" | "text" | "comment";
}

const IDENTIFIER = /\b[A-Za-z_]\w*/g;
const NO_HYPHENS = /\.([cm]?[jt]s|go|rs|py|java|kt|cs|c|h|cc|cpp|rb|php|swift|dart|lua)$/;
const FLAG_SPEC = /^\s*(-[\w-]+[\s,|/]{1,3}){0,3}--?\w[\w-]*([\s=]+[<[A-Z]\S*){0,3}\s*$/;
const COMMAND_SPEC = /^[a-z][\w:-]*( (<[^<>]+>|\[[^[\]]+\]|[A-Z_]{3,})\.*){1,4}$/;
const MAX_FLAG_SPEC = 100;
const MAX_CONTEXT = 200;

/** One version of one file, as names with their surroundings. */
export class Source {
  readonly file: string;
  readonly text: string;
  readonly lines: Lines;
  readonly #regions = lazy(() => regionsOf(this.file, this.text));
  readonly #tokens = lazy(() => this.#lex());
  readonly #byKey = lazy(() => groupBy(this.tokens, ({ key }) => key));

  constructor(file: string, text: string) {
    this.file = file;
    this.text = text;
    this.lines = new Lines(text);
  }

  get regions(): readonly Region[] {
    return this.#regions();
  }

  get tokens(): readonly Token[] {
    return this.#tokens();
  }

  /** Every spelling of a name, outside comments. */
  find(key: string): Token[] {
    return (this.#byKey().get(key) ?? []).filter(({ zone }) => zone !== "comment");
  }

  /** The nearest line above that is indented less, such as a class's first line. */
  parentOf(line: number): string {
    const indent = this.lines.text(line).search(/\S/);
    for (let at = line - 1; indent > 0 && at > Math.max(0, line - MAX_CONTEXT); at--) {
      const outer = this.lines.text(at).search(/\S/);
      if (outer >= 0 && outer < indent) return this.lines.text(at).slice(0, MAX_CONTEXT);
    }
    return "";
  }

  #lex(): Token[] {
    const tokens: Token[] = [];
    const keys = new Map<string, string>();
    // `matchAll` would copy its pattern for each of a file's thousands of regions.
    const [inText, inCode] = [new RegExp(NAME), new RegExp(NO_HYPHENS.test(this.file) ? IDENTIFIER : NAME)];
    for (const { kind, start, end } of this.regions) {
      const content = this.text.slice(start, end);
      const [pattern, zone] = [kind === "code" ? inCode : inText, kind === "string" ? zoneOfString(content) : kind];
      for (let match = pattern.exec(content); match; match = pattern.exec(content)) {
        const { 0: text, index } = match;
        const whole = zone === "fragment" && index === 0 && /^($|,| [<[A-Z])/.test(content.slice(text.length));
        const key = memoized(keys, text, () => keyOf(text));
        tokens.push({
          source: this,
          index: tokens.length,
          start: start + index,
          text,
          key,
          zone: whole ? "literal" : zone,
        });
      }
    }
    return tokens;
  }
}

function zoneOfString(content: string): "fragment" | "text" {
  const isSpec = (): boolean =>
    content.length < MAX_FLAG_SPEC && (FLAG_SPEC.test(content) || COMMAND_SPEC.test(content));
  return !/\s/.test(content) || isSpec() ? "fragment" : "text";
}

/** Whether the program acts on the name, as it does not on a word in a message. */
export function isUsed({ zone }: Token): boolean {
  return zone !== "text" && zone !== "comment";
}

export function nameOf({ text }: Token): string {
  return withoutDashes(text);
}

export function lineOf({ source, start }: Token): number {
  return source.lines.lineAt(start);
}

/** The token's line, on each side of it. */
export function around(token: Token): { left: string; right: string } {
  const { source, start, text } = token;
  const [line, end] = [lineOf(token), start + text.length];
  return {
    left: source.text.slice(Math.max(source.lines.startOf(line), start - MAX_CONTEXT), start),
    right: source.text.slice(end, Math.min(source.lines.endOf(line), end + MAX_CONTEXT)),
  };
}

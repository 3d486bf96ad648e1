import { type Constants, writtenOut } from "./constants.ts";

const STRUCT_TAG = /^\s*(\w+) [^`]*`(.*\b(?:env-?)?default:("[^"]*").*)`/i;
const TAG_NAME = /\b(?:long|flag|name|env|envconfig|yaml|json|toml|mapstructure):"([\w-]+)/g;
const SHELL_FALLBACK = /\$\{(\w+):?[-=]([\w./:-]+)\}/g;
const MACRO = /^\s*# *define (\w+) +(-?\d+|"[^"]*")$/;
const BARE_RESULT = /^\s*(?:return )?("[^"]*"|'[^']*'|-?\d[\d_.]*|[Tt]rue|[Ff]alse)(?:\.\w+\(\))?;?$/;
const DEFAULT_FUNCTION = /\b(?:fn|def|func|function) (\w*default\w*)\(/i;

function assigning(names: readonly string[], value: string): string[] {
  return names.map((name) => `default(${name} = ${value})`);
}

/**
 * A line, and the plain assignments that it amounts to. `above` gives the line that it is nested in.
 * Docs give `5 * 1000` as 5 seconds or as 5000, so the line itself counts too.
 */
export function formsOf(line: string, constants: Constants = new Map(), above: () => string = () => ""): string[] {
  const [, field, tags = "", tagged = ""] = STRUCT_TAG.exec(line) ?? [];
  if (field) return assigning([field, ...Array.from(tags.matchAll(TAG_NAME), ([, name = ""]) => name)], tagged);
  const [, macro, defined = ""] = MACRO.exec(line) ?? [];
  if (macro) return assigning([macro], defined);
  const result = BARE_RESULT.exec(line)?.[1];
  const provider = result && DEFAULT_FUNCTION.exec(above())?.[1];
  if (provider) return assigning([provider], result);
  const fallbacks = [...line.matchAll(SHELL_FALLBACK)].flatMap(([, name = "", value]) =>
    assigning([name], `"${value}"`),
  );
  return fallbacks.length > 0 ? fallbacks : [...new Set([line, writtenOut(line, constants)])];
}

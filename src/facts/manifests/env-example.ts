import { holdsSecret, isSecretName } from "../../base/secrets.ts";
import { sharesWord } from "../settings/descriptions.ts";
import type { EnvFact } from "../types.ts";
import { text } from "./data.ts";
import type { Manifest } from "./manifest.ts";
import { asSentences } from "./recipes.ts";

const ASSIGNMENT = /^(# ?)?(?:export )?([A-Z][A-Z\d_]*) ?=(.*)/;
/** A line on the template itself, or on a group of its variables. */
const OF_FILE =
  /\bthis file\b|\bREADME\b|^(optional|required) (config\w*|settings|variables)\b|^([\w-]+ ){1,2}(options|settings|config(uration)?)(:?$| \(| - )/i;
const MAX_COMMENT_LINES = 20;
const MAX_TITLE_WORDS = 5;
const MAX_LABEL_WORDS = 2;

function isTitle(line: string): boolean {
  const words = line.split(" ");
  return words.length <= MAX_TITLE_WORDS && !/[.:;,!?]$/.test(line) && words.every((word) => !/^\p{Ll}{4}/u.test(word));
}

/** The comment above a variable, without the rulers and titles that divide a template into groups. */
function descriptionAt(lines: readonly string[], index: number, name: string): string | undefined {
  const above = lines.slice(Math.max(0, index - MAX_COMMENT_LINES), index);
  const start = above.findLastIndex((line) => !line.startsWith("#") || ASSIGNMENT.test(line)) + 1;
  const headsList = ASSIGNMENT.test(lines[index + 1] ?? "");
  const isOfFile = index > 1 && index === above.length - start && headsList;
  if (isOfFile) return undefined;
  const comment = above.slice(start).map((line) => line.replace(/^#+|#+$/g, "").trim());
  const body = comment.slice(comment.findLastIndex((line) => /^[-=*_~]{3}/.test(line)) + 1);
  const [first = "", ...rest] = body.filter((line) => line && !OF_FILE.test(line));
  const headsGroup = headsList || body.at(-1) === "" || !/\p{Ll}/u.test(first);
  const hasTitle = isTitle(first) && (rest.length > 0 ? /^\p{Lu}/u.test(rest[0] ?? "") : headsGroup);
  // A word alone, or a few above a list, name a group.
  if (
    rest.length === 0 &&
    first.split(" ").length <= (headsList ? MAX_LABEL_WORDS : 1) &&
    /^(?!(the|an?|your) )[\w ]+$/i.test(first)
  )
    return undefined;
  // So do a few in the plural.
  if (headsList && rest.length === 0 && /^([\w-]+ ){1,4}(\w+s|and \w+)$/.test(first) && !/\bof\b/.test(first))
    return undefined;
  const kept = hasTitle ? rest : [first, ...rest];
  const told = asSentences(kept);
  // Above one of several values, a label such as "Local development" tells only when that one applies.
  const nearby = lines.slice(Math.max(0, index - MAX_COMMENT_LINES), index + MAX_COMMENT_LINES);
  const isOneOfSeveral = nearby.filter((line) => ASSIGNMENT.exec(line)?.[2] === name).length > 1;
  if (isOneOfSeveral && told.split(" ").length <= MAX_TITLE_WORDS && !sharesWord(told, name)) return undefined;
  // Only a variable that is required needs a mark.
  return told.replace(/^optional ?[-:.] (\p{L})/iu, (_, letter: string) => letter.toUpperCase()) || undefined;
}

function sampleOf(name: string, rest: string): string | undefined {
  const [, doubled, single, bare] = /^\s*(?:"([^"]*)"|'([^']*)'|([^#]*))/.exec(rest) ?? [];
  const value = (doubled ?? single ?? bare ?? "").trim();
  return isSecretName(name) || holdsSecret(value) || /:\/\/[^/]*:[^/]*@/.test(value) ? undefined : value || undefined;
}

function hostOf(name: string, rest: string): string | undefined {
  const place = /(^|_)(HOST(NAME)?|SERVER)$/.test(name) ? /^\W*([\w.-]+)/ : /:\/\/(?:[^/\s]*@)?([\w.-]+)(?![^/\s]*@)/;
  return place.exec(rest.slice(0, 500))?.[1];
}

/** A template's values are samples. What the program does without the variable is known only from its code. */
export function read(manifest: Manifest): EnvFact[] {
  const lines = manifest.text.split("\n");
  return lines.flatMap((line, index): EnvFact[] => {
    const [, commentedOut, name, rest = ""] = ASSIGNMENT.exec(line) ?? [];
    if (!name) return [];
    const trailing = /\s#(.*)/.exec(rest.replace(/"[^"]*"|'[^']*'/g, ""))?.[1];
    const [beside, above] = [text(trailing), descriptionAt(lines, index, name)];
    // A word or two beside a value is a note, such as "optional".
    const description =
      above && beside && beside.split(" ").length <= 2
        ? `${above} (${beside})`
        : beside?.includes(" ")
          ? beside
          : above;
    const blank = /^\s*(""|'')?\s*(#|$)/.test(rest) || undefined;
    const state = commentedOut ? { disabled: true } : { sample: sampleOf(name, rest), host: hostOf(name, rest), blank };
    return [{ kind: "env", ...manifest.atLine(index + 1), name, description, ...state }];
  });
}

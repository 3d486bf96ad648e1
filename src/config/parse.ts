import { type Document, isMap, isNode, isScalar, LineCounter, parseDocument } from "yaml";
import type * as z from "zod";
import { messageOf, UserError } from "../base/errors.ts";
import { listed } from "../base/text.ts";
import { type Config, configSchema } from "./schema.ts";
import { SECTION_IDS } from "./writing.ts";

export function parseConfig(text: string, file: string): Config {
  const lineCounter = new LineCounter();
  const document = parseDocument(text, { lineCounter, prettyErrors: false, merge: true });
  const at = (offset: number): string => `${file}:${lineCounter.linePos(offset).line}:`;
  const [syntaxError] = document.errors;
  if (syntaxError) {
    throw new UserError(
      `${at(syntaxError.pos[0])} this is not valid YAML (${syntaxError.message}).`,
      "Indent with spaces, and quote values that start with * or hold a colon.",
    );
  }
  const result = parseValues(valuesOf(document, file));
  if (result.success) return result.data;
  const issue = mostSpecific(result.error.issues[0] as z.core.$ZodIssue);
  const path = issue.code === "unrecognized_keys" ? [...issue.path, ...issue.keys.slice(0, 1)] : issue.path;
  throw new UserError(
    `${at(offsetOf(document, path))} ${describe(issue, path, document.getIn(path))}`,
    remedyFor(issue),
  );
}

/** People quote numbers, as workflow files teach them to. Text stays text where the schema wants text. */
function parseValues(values: unknown): z.ZodSafeParseResult<Config> {
  const result = configSchema.safeParse(values);
  const issues = result.error?.issues.filter((issue) => issue.code === "invalid_type") ?? [];
  let unquoted = false;
  for (const { path, expected } of issues) {
    const parent = path.slice(0, -1).reduce((outer, key) => Object(outer)[key], values);
    const value: unknown = Object(parent)[path.at(-1) ?? ""];
    if (!/^(number|int)$/.test(expected) || typeof value !== "string" || !/^-?\d+(\.\d+)?$/.test(value.trim()))
      continue;
    Object(parent)[path.at(-1) ?? ""] = Number(value);
    unquoted = true;
  }
  return unquoted ? configSchema.safeParse(values) : result;
}

function valuesOf(document: Document, file: string): unknown {
  try {
    // A key whose entries are all commented out is null in YAML, and means "not set".
    const values: unknown = document.toJS({ reviver: (_, value) => value ?? undefined }) ?? {};
    // A key such as `x-shared` only holds an anchor for others to merge, as in a Compose file.
    for (const key of isMap(document.contents) ? Object.keys(Object(values)) : [])
      if (/^(x-|\.)/.test(key)) delete Object(values)[key];
    return values;
  } catch (error) {
    throw new UserError(`${file}:1: ${messageOf(error)}.`, "Quote values that start with *, and write aliases out.");
  }
}

// A union reports every alternative; the one that got furthest is what the user meant.
function mostSpecific(issue: z.core.$ZodIssue): z.core.$ZodIssue {
  if (issue.code !== "invalid_union") return issue;
  const nearest = issue.errors.filter((errors) => errors.some(({ path }) => path.length > 0));
  const [inner] = nearest.sort((a, b) => a.length - b.length)[0] ?? [];
  return inner ? { ...inner, path: [...issue.path, ...inner.path] } : issue;
}

function offsetOf(document: Document, path: PropertyKey[]): number {
  if (path.length === 0) return 0;
  const parent = document.getIn(path.slice(0, -1), true);
  const pair = isMap(parent) ? parent.items.find(({ key }) => isScalar(key) && key.value === path.at(-1)) : undefined;
  const node = pair?.key ?? document.getIn(path, true);
  return isNode(node) && node.range ? node.range[0] : offsetOf(document, path.slice(0, -1));
}

function describe(issue: z.core.$ZodIssue, path: PropertyKey[], value: unknown): string {
  const name = path.filter((part) => typeof part === "string").join(".") || "the file";
  if (issue.code === "unrecognized_keys") return `"${name}" is not a setting.`;
  if (issue.code === "invalid_union")
    return `${typeof value === "string" ? JSON.stringify(value.slice(0, 80)) : "this"} is not a section.`;
  return `${name}: ${issue.message.replace(/^Invalid input: /, "")}.`;
}

function remedyFor(issue: z.core.$ZodIssue): string {
  if (issue.code === "invalid_union") return `Use ${listed(SECTION_IDS, "or")}, or a heading and a prompt.`;
  if (issue.code !== "unrecognized_keys" || issue.path.length > 0) return "Correct it as docs/configuration.md shows.";
  if (issue.keys.includes("model")) return "A repository cannot choose the model: use --model or DOCVOUCH_MODEL.";
  return `The settings are ${listed(Object.keys(configSchema.shape))}.`;
}

import { isDoc, isExample, isTest } from "../repo/paths.ts";

export const SOURCE_KINDS = ["code", "docs", "config", "examples", "tests", "history", "issues"] as const;
export type SourceKind = (typeof SOURCE_KINDS)[number];

const NOISE =
  /(\.lock|-lock\.(json|ya?ml)|npm-shrinkwrap\.json|go\.(work\.)?sum|\.(svg|csv|tsv|jsonl|ndjson|snap|golden|log|ipynb|po|pot|patch|diff|crt|cast))$/i;
const HISTORY = /(^|\/)(change(log|s)?|history|news|release[-_]?notes)(\.(md|rst|txt|adoc))?$|(^|\/)\.changeset\//i;
const PROSE = /\.(rst|adoc|txt|org|1)$|(^|\/)(readme|licen[cs]e|copying|contributing)[^/.]*$/i;
const CONFIG = /\.(jsonc?|json5|ya?ml|toml|xml|ini|cfg|properties)$|(^|\/)(\.[^/]+|go\.mod)$/i;

/** Lockfiles and data match many queries and answer none. */
export function isSearchable(path: string): boolean {
  return !NOISE.test(path);
}

export function isProse(path: string): boolean {
  return isDoc(path) || PROSE.test(path);
}

/** `path` is a file of the repository, or the URL of an issue. */
export function kindOf(path: string): SourceKind {
  if (path.includes("://")) return "issues";
  if (HISTORY.test(path)) return "history";
  if (isProse(path) && !isTest(path)) return "docs";
  if (isExample(path)) return "examples";
  if (isTest(path)) return "tests";
  return CONFIG.test(path) ? "config" : "code";
}

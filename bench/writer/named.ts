// What a README names, found by patterns alone. It shares nothing with docvouch's extractors but the Markdown parser.
import { visit } from "unist-util-visit";
import { uniqueBy } from "../../src/base/collections.ts";
import { escapeRegExp } from "../../src/base/text.ts";
import { parseDoc } from "../../src/markdown/parse.ts";

export interface Named {
  kind: "flag" | "variable" | "command" | "script" | "path" | "link" | "symbol";
  name: string;
}

/** Their flags and arguments are not the repository's. */
const OTHER_PROGRAM =
  /^\W*(sudo )?(git|npm|npx|pnpm|yarn|pip3?|pipx|uv|poetry|conda|python3?|cargo|go|mvn|\.?\/?(gradlew?|mvnw)|docker|brew|apt(-get)?|curl|wget|cd|scoop|winget|choco)\b/;
const PATTERNS = {
  flag: /(?<![\w-])--[a-z][a-z\d]*(?:-[a-z\d]+)*/gi,
  variable: /\b[A-Z][A-Z\d]*(?:_[A-Z\d]+)+\b/g,
  script: /(?<=^\W*(?:(?:npm|pnpm|yarn) run|make|just) )\w[\w:-]*/g,
  path: /(?<![\w:/.@~-])(?:\.?[\w-]+\/)*\.?[a-z][\w.-]*\.(?:[cm]?[jt]s|py|go|rs|java|json|ya?ml|toml|md|txt|sh|xml)\b/gi,
  symbol: /(?<![\w-])(?:[a-z]+(?:[A-Z][a-z\d]+)+|(?:[A-Z][a-z\d]+){2,}|[a-z]+(?:_[a-z\d]+)+|[A-Za-z]\w+(?=\())\b/g,
} as const;

function inLine(line: string, isCode: boolean, program: string): Named[] {
  const command = new RegExp(`(?<=^\\W*${escapeRegExp(program)} )[a-z][a-z:-]+(?!\\S)`, "g");
  const { flag, variable, script, path } = PATTERNS;
  const inCode = OTHER_PROGRAM.test(line) ? { script, path } : { ...PATTERNS, command };
  const text = line.replace(/\w+:\/\/\S+/g, "");
  return Object.entries(isCode ? inCode : { flag, variable }).flatMap(([kind, pattern]) =>
    (text.match(pattern) ?? []).map((name) => ({ kind: kind as Named["kind"], name })),
  );
}

/** `repository` is `owner/name`, and the name is taken to be that of its program. */
export function namedIn(markdown: string, repository: string): Named[] {
  const named: Named[] = [];
  const ownFile = new RegExp(`^https://github\\.com/${escapeRegExp(repository)}/(?:blob|tree)/[^/]+/`, "i");
  visit(parseDoc("README.md", markdown).tree, (node) => {
    if (node.type === "link" || node.type === "image") {
      const name = node.url.replace(ownFile, "").replace(/^\.?\/|\/?(#.*)?$/g, "");
      if (name && !/^\w+:/.test(name)) named.push({ kind: "link", name });
    } else if ("value" in node && node.type !== "html") {
      const lines = node.value.split("\n");
      named.push(...lines.flatMap((line) => inLine(line, node.type !== "text", repository.split("/")[1])));
    }
  });
  return uniqueBy(named, ({ kind, name }) => `${kind} ${name}`);
}

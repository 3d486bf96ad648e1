import { isSecretName, redact } from "../../base/secrets.ts";
import { oneLine } from "../../base/text.ts";
import { plainString } from "../syntax/literals.ts";
import { parametersOf } from "../syntax/scope.ts";
import type { Syntax } from "../syntax/tree.ts";
import type { Parameter } from "../types.ts";

const MAX_TEXT = 1000;

/** A type as it is written, without the mark that introduces it. */
export function typeText(node: Syntax | undefined): string | undefined {
  return node && redact(oneLine(node.text.slice(0, MAX_TEXT)).replace(/^: ?/, ""));
}

/** What a name is set to, as written but for a string's quotes. A secret's value is left out. */
export function shownValue(name: string, value: Syntax | undefined): string | undefined {
  if (!value || isSecretName(name) || value.end - value.start > MAX_TEXT) return undefined;
  return redact(plainString(value) ?? oneLine(value.text));
}

/** The keys of a destructured parameter count as parameters, since callers write their names. */
function keysOf(pattern: Syntax, position: number): Parameter[] {
  return pattern.children.flatMap((key): Parameter[] => {
    const name = key.field("left") ?? key.field("key") ?? key;
    const value = (key.field("value") ?? key).field("right");
    const rest = key.type === "rest_pattern" ? "keyword" : undefined;
    const bare = name.text.replace(/^\.{3}/, "");
    return [{ name: bare, default: shownValue(bare, value), optional: true, key: true, position, rest }];
  });
}

/** The parameters of a function, in the grammars whose parameters have the usual fields. */
export function parameterFacts(callable: Syntax): Parameter[] {
  const list = callable.field("parameters")?.children ?? [];
  const keywordsFrom = list.find(({ type, text }) => type === "keyword_separator" || /^\*\w/.test(text));
  const positionalUpTo = list.find(({ type }) => type === "positional_separator");
  return parametersOf(callable).flatMap(({ name, declaration }, position): Parameter[] => {
    if (declaration.type === "block_parameter") return [];
    if (name.type === "object_pattern") return keysOf(name, position);
    const bare = oneLine(name.text).replace(/^(\*{1,2}|\.{3}|mut |\$)/, "");
    const value = ["value", "right", "default_value"].map((field) => declaration.field(field)).find(Boolean);
    const isKeywordRest = declaration.text.startsWith("**");
    const isRest = /^(\*|\.{3})/.test(declaration.text) || /^(spread|variadic)_/.test(declaration.type);
    const isKeyword =
      declaration.type === "keyword_parameter" || (keywordsFrom && declaration.start > keywordsFrom.start);
    const isPositional = positionalUpTo && declaration.start < positionalUpTo.start;
    return [
      {
        name: bare,
        type: typeText(declaration.field("type")),
        default: shownValue(bare, value),
        optional: !!value || isRest || declaration.type === "optional_parameter" || undefined,
        rest: isKeywordRest ? "keyword" : isRest ? "positional" : undefined,
        only: isKeyword ? "keyword" : isPositional ? "positional" : undefined,
      },
    ];
  });
}

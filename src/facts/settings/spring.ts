import { annotationsOf } from "../syntax/annotations.ts";
import { docAbove } from "../syntax/comments.ts";
import { plainString } from "../syntax/literals.ts";
import { isClass } from "../syntax/scope.ts";
import type { Syntax } from "../syntax/tree.ts";
import { firstOf, valueAt } from "../syntax/values.ts";
import type { SettingDraft } from "./drafts.ts";
import { variableFor } from "./properties.ts";

const PLAIN_TYPE =
  /^(String|boolean|Boolean|int|Integer|long|Long|double|Double|Duration|DataSize|UR[IL]|Path|File|(List|Set)<String>|String\[\])$/;

function draftOf(key: string, at: Syntax, rest: Partial<SettingDraft>): SettingDraft {
  const parent = at.closest(isClass)?.field("name")?.text;
  return { line: at.line, name: variableFor(key), property: { key, parent }, ...rest };
}

function boundFields(annotation: Syntax): SettingDraft[] {
  const type = annotation.closest(({ type }) => type.endsWith("_declaration"));
  const bound = type && annotationsOf(type).find(({ name }) => name === "ConfigurationProperties");
  const prefix = bound && plainString(firstOf(bound.keywords, "prefix", "value") ?? bound.args[0]);
  if (!prefix || !/^(class|record)_/.test(type.type)) return [];
  return ((type.field("parameters") ?? type.field("body"))?.children ?? []).flatMap((field) => {
    const declared = field.type === "formal_parameter" ? field : field.child("variable_declarator");
    const isFixed = /\b(static|final)\b/.test(field.child("modifiers")?.text ?? "");
    if (!declared || isFixed || !PLAIN_TYPE.test(field.field("type")?.text ?? "")) return [];
    const about = { default: valueAt(declared.field("value")), description: docAbove(field) };
    return draftOf(`${prefix}.${declared.field("name")?.text}`, field, about);
  });
}

/** The properties that Spring binds to a class, or fills into a `@Value`. */
export function springProperties(root: Syntax): SettingDraft[] {
  if (!root.file.mentions(/\borg\.springframework\b/)) return [];
  const filled = root.find(/@Value\("\$\{/g).flatMap((node) => {
    const [, key, given] = /^@Value\("\$\{([\w.-]+)(?::([^{}"\\]*))?\}"\)$/.exec(node.text) ?? [];
    if (!key) return [];
    return /^[A-Z\d_]+$/.test(key)
      ? { line: node.line, name: key, default: given }
      : draftOf(key, node, { default: given });
  });
  return [...root.find(/@ConfigurationProperties\(/g).flatMap(boundFields), ...filled];
}

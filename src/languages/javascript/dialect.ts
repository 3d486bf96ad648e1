import type { EnvDraft } from "../../facts/drafts.ts";
import { envRead, objectReads } from "../../facts/settings/environment.ts";
import type { Dialect } from "../../facts/syntax/dialect.ts";
import { callOf, dottedName, memberOf } from "../../facts/syntax/expressions.ts";
import { bindingOf, definitionOf } from "../../facts/syntax/scope.ts";
import type { Syntax } from "../../facts/syntax/tree.ts";
import { valueAt } from "../../facts/syntax/values.ts";

function isEnvironment(node: Syntax): boolean {
  const name = dottedName(definitionOf(node)) ?? "";
  if (/^(process|Bun)\.env$/.test(name)) return true;
  if (name !== "env") return false;
  const declaration = bindingOf(node)?.declaration;
  return (
    /\b(process\.env|process$)/.test(declaration?.text.slice(0, 2000) ?? "") ||
    (!declaration && node.file.mentions(/\benv\b[^;]{0,200}from ["'](node:)?process/))
  );
}

function destructured(pattern: Syntax | undefined): EnvDraft[] {
  return (pattern?.type === "object_pattern" ? pattern.children : []).flatMap((key) => {
    const name = key.type === "rest_pattern" ? undefined : (key.field("left") ?? key.field("key") ?? key).text;
    return name ? [{ line: key.line, name, default: valueAt((key.field("value") ?? key).field("right")) }] : [];
  });
}

function memberReads(use: Syntax): EnvDraft[] {
  if (use.type === "variable_declarator") return destructured(use.field("name"));
  return callOf(use.parent)?.callee === use ? [] : envRead(use, memberOf(use)?.name);
}

export const dialect: Dialect = {
  sameArgument: /^(_|gettext|String|Number|dedent|Object\.freeze)$/,
  sameReceiver: /^(trim|toString)$/,
  environment: {
    readers: /^(Deno\.env\.get|getenv)$/,
    removals: /\bdelete process\.env\.(\w+)/g,
    otherReads: (scope) => objectReads(scope, /\benv\b/g, isEnvironment, memberReads),
  },
};

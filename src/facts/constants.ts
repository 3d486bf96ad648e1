import type { FileDraft } from "./drafts.ts";
import { bindingsIn, isClass, isFunction } from "./syntax/scope.ts";
import type { Syntax } from "./syntax/tree.ts";
import { membersOf, valueAt } from "./syntax/values.ts";

export type Constants = FileDraft["constants"];

const MAX_CHARACTERS = 20_000;

export function constant(name: string, node: Syntax | undefined): Constants {
  const value = node && node.end - node.start <= MAX_CHARACTERS ? valueAt(node) : undefined;
  return value === null || value === undefined ? [] : [[name, value]];
}

function membersAsConstants(name: string, value: Syntax): Constants {
  if (isClass(value)) return constantsIn(value, `${name}.`);
  if (value.end - value.start > MAX_CHARACTERS) return [];
  return [...membersOf(value)].flatMap(([key, member]) => constant(`${name}.${key}`, member));
}

/** The names that a module or class binds once, to something whose value can be told. */
export function constantsIn(scope: Syntax, prefix = ""): Constants {
  return [...bindingsIn(scope)].flatMap(([name, [binding, ...again]]) => {
    const value = binding?.value;
    if (!value || again.length > 0 || binding.declaration.parent?.text.startsWith("let ")) return [];
    if (isFunction(value)) return [];
    return [...constant(prefix + name, value), ...membersAsConstants(prefix + name, value)];
  });
}

import { groupBy } from "../../base/collections.ts";
import { isClass, isFunction } from "../syntax/scope.ts";
import type { Syntax } from "../syntax/tree.ts";
import type { Failure, Parameter } from "./frame.ts";

const MAX_GUARD_LENGTH = 60;
/** A condition on the object's own state would put private names in public docs. */
const OWN_STATE = /\b(self|this|cls)\b/;

/** The nodes of the given types under `root`, in order, but for those inside a node that `isClosed`. */
export function nodesIn(
  root: Syntax | undefined,
  types: readonly string[],
  isClosed: (node: Syntax) => boolean,
): Syntax[] {
  const found: Syntax[] = [];
  const pending = root?.children.toReversed() ?? [];
  for (let node = pending.pop(); node; node = pending.pop()) {
    if (types.includes(node.type)) found.push(node);
    if (!isClosed(node)) for (const child of node.children.toReversed()) pending.push(child);
  }
  return found;
}

function isNested(node: Syntax): boolean {
  return isFunction(node) || isClass(node) || node.type === "class_body";
}

/** What a body does itself, rather than in a function that it defines. */
export function ownNodes(body: Syntax | undefined, type: string): Syntax[] {
  return body && isNested(body) ? [] : nodesIn(body, [type], isNested);
}

function statementsIn(block: Syntax | undefined): Syntax[] {
  return (block?.child("statement_list") ?? block)?.children ?? [];
}

export interface Guard {
  type: string;
  condition: string;
}

/** How a language fails. */
export interface Failing {
  /** The type that a statement throws, if it does. */
  thrownBy(statement: Syntax): string | undefined;
  /** A statement that is a guard by itself, such as an assertion. */
  guardIn?(statement: Syntax): Guard | undefined;
  /** The ways to fail that the signature declares. */
  declared?: readonly string[];
}

function guardOf(statement: Syntax, failing: Failing): Guard | undefined {
  const test = statement.child("if_expression") ?? statement;
  if (!/^if_(statement|expression)$/.test(test.type)) return failing.guardIn?.(statement);
  if (test.field("alternative") || test.field("initializer")) return undefined;
  const consequence = test.field("consequence");
  const [only, ...rest] = consequence?.type.endsWith("block") ? statementsIn(consequence) : [consequence];
  const type = only && rest.length === 0 ? failing.thrownBy(only) : undefined;
  const condition = test.field("condition");
  const bare = condition?.type === "parenthesized_expression" ? condition.children[0] : condition;
  return type && bare ? { type, condition: bare.text } : undefined;
}

/**
 * The checks that a body opens with. Nothing has returned or changed a parameter before them, so each condition is
 * true of the arguments as they were passed.
 */
function openingGuards(body: Syntax | undefined, failing: Failing): Guard[] {
  const guards: Guard[] = [];
  for (const statement of statementsIn(body)) {
    const guard = guardOf(statement, failing);
    if (!guard) break;
    guards.push(guard);
  }
  return guards;
}

export function failuresOf(callable: Syntax, parameters: readonly Parameter[], failing: Failing): Failure[] {
  const body = callable.field("body");
  const names = new Set(parameters.map(({ name }) => name));
  const isTelling = ({ condition }: Guard): boolean =>
    condition.length <= MAX_GUARD_LENGTH &&
    !OWN_STATE.test(condition) &&
    condition.split(/[^\p{L}\d_$]+/u).some((word) => names.has(word));
  const guards = groupBy(openingGuards(body, failing).filter(isTelling), ({ type }) => type);
  const mayBeCaught = (node: Syntax): boolean => !!node.parent?.type.startsWith("try_") && node.type.endsWith("block");
  const thrown = nodesIn(body, ["throw_statement", "raise_statement"], (node) => isNested(node) || mayBeCaught(node));
  const types = new Set([
    ...(failing.declared ?? []),
    ...guards.keys(),
    ...thrown.flatMap((node) => failing.thrownBy(node) ?? []),
  ]);
  return [...types].map((type) => ({ type, guards: guards.get(type)?.map(({ condition }) => condition) ?? [] }));
}

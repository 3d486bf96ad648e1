import { type Call, callOf, unwrap } from "../../facts/syntax/expressions.ts";
import { isString, numberValue } from "../../facts/syntax/literals.ts";
import type { Syntax } from "../../facts/syntax/tree.ts";

/** What a test holds to be so: an expression comes to a value. */
export interface Equality {
  actual: Syntax;
  /** The value as it is written. */
  expected: string;
  /** The variable that held the value. */
  holder?: string;
}

/** The literal that a variable of the test is set to, where nothing else touches the variable. */
export type Constants = (name: string) => Syntax | undefined;

type Sides = (Syntax | undefined)[];

const COMPARES = /^(assert_?(equals?|same|eq)|(are|deep|strict|deepStrict)?equals?|is|same)$/i;
const MATCHER = /^(toBe|to(Strict)?Equal|isEqualTo|Be|ShouldBe|equals?|eql?|be|must_equal)$/;
const TRUTH = /^(?:assert|is)?(true|false)$/i;
const COLLECTION =
  /^(array|list|tuple|set|object|dictionary|hash|pair|array_(creation_expression|element_initializer))$/;

export function isAssertion(statement: Syntax): boolean {
  const head = statement.text.slice(0, 400);
  return /^\W*(await )?(\w+(\.|->|::))?(assert|expect|refute|verify)|^(t|require)\.|\.(Should|must_|wont_)|^if .*\{\s*t\./i.test(
    head,
  );
}

/** Whether it is written out whole, with no name in it but those of keys. */
export function isLiteral(node: Syntax): boolean {
  if (isString(node) || node.type === "verbatim_string_literal")
    return !node.children.some(({ type }) => /interpolation|substitution|variable/.test(type));
  if (/^(true|false|boolean(_literal)?|\w*symbol|property_identifier)$/.test(node.type) || numberValue(node) !== null)
    return true;
  return COLLECTION.test(node.type) && node.children.length > 0 && node.children.every(isLiteral);
}

/** An argument with the `await` that reading it as an argument took off. */
function awaited(node: Syntax): Syntax {
  return node.parent?.type.startsWith("await") ? node.parent : node;
}

function pair(sides: Sides, constants: Constants): Equality | undefined {
  const [a, b] = sides.map((side) => side && unwrap(side));
  if (!a || !b || (isLiteral(a) && isLiteral(b))) return undefined;
  if (isLiteral(a) || isLiteral(b))
    return isLiteral(a) ? { actual: awaited(b), expected: a.text } : { actual: awaited(a), expected: b.text };
  const [holder, actual] = constants(a.text) ? [a, b] : [b, a];
  const value = constants(holder.text);
  return value && { actual: awaited(actual), expected: value.text, holder: holder.text };
}

/** `expect(x).toBe(1)`, `assertThat(x).isEqualTo(1)`, `x.Should().Be(1)` and `expect(x).to eq(1)`. */
function matched(call: Call): Sides | undefined {
  const matcher = call.name === "to" ? callOf(call.args[0]) : call;
  if (!matcher || !MATCHER.test(matcher.name)) return undefined;
  let { receiver } = call;
  while (receiver && /\.(to|deep)$/.test(receiver.text)) receiver = receiver.children[0];
  const subject = callOf(receiver);
  if (subject?.name === "Should") return [subject.receiver, matcher.args[0]];
  if (/^(expect|assertThat|_)$/.test(subject?.name ?? "")) return [subject?.args[0], matcher.args[0]];
  return /^(ShouldBe|must_equal)$/.test(matcher.name) ? [receiver, matcher.args[0]] : undefined;
}

function operands(node: Syntax | undefined, operator: string): Sides | undefined {
  const [left, right, more] = node?.children ?? [];
  return !more && node?.file.text.slice(left?.end, right?.start).trim() === operator ? [left, right] : undefined;
}

export function equalityIn(statement: Syntax, constants: Constants): Equality | undefined {
  if (!isAssertion(statement)) return undefined;
  // Go states what would be wrong.
  if (statement.type === "if_statement")
    return statement.field("initializer")
      ? undefined
      : pair(operands(statement.field("condition"), "!=") ?? [], constants);
  const inner = /^(expression|assert)_statement$/.test(statement.type) ? statement.children[0] : statement;
  if (inner?.type === "comparison_operator") return pair(operands(inner, "==") ?? [], constants);
  const call = callOf(inner);
  if (!call) return undefined;
  const args = call.args.slice(call.args[0]?.text === "t" ? 1 : 0);
  const truth = TRUTH.exec(call.name)?.[1]?.toLowerCase();
  // Python's also passes for whatever counts as true.
  if (truth && args[0] && args.length === 1 && statement.file.language !== "python")
    return callOf(args[0]) && { actual: awaited(args[0]), expected: truth };
  return pair(matched(call) ?? (COMPARES.test(call.name) && args.length === 2 ? args : []), constants);
}

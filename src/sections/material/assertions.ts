import { type Call, callOf, unwrap } from "../../facts/syntax/expressions.ts";
import { isString, numberValue } from "../../facts/syntax/literals.ts";
import type { Syntax } from "../../facts/syntax/tree.ts";

/** What a test holds to be so: an expression comes to a literal. */
export interface Equality {
  actual: Syntax;
  expected: Syntax;
}

const COMPARES = /^(assert_?(equals?|same|eq)|(are|deep|strict|deepStrict)?equals?|is|same)$/i;
const MATCHER = /^(toBe|to(Strict)?Equal|isEqualTo|Be|ShouldBe|equals?|eql?)$/;

export function isAssertion(statement: Syntax): boolean {
  return /^\W*(\w+(\.|->|::))?(assert|expect|refute|verify)|^t\.|\.(Should|must_)/i.test(statement.text);
}

/** Whether it is written out whole, with no name in it but those of keys. */
function isLiteral(node: Syntax): boolean {
  if (isString(node)) return !node.children.some(({ type }) => /interpolation|substitution|variable/.test(type));
  if (/^(true|false|boolean(_literal)?|\w*symbol|property_identifier)$/.test(node.type) || numberValue(node) !== null)
    return true;
  const isCollection =
    /^(array|list|tuple|set|object|dictionary|hash|pair|array_(creation_expression|element_initializer))$/.test(
      node.type,
    );
  return isCollection && node.children.length > 0 && node.children.every(isLiteral);
}

function pair(...sides: (Syntax | undefined)[]): Equality | undefined {
  const [a, b] = sides.map((side) => side && unwrap(side));
  if (!a || !b || isLiteral(a) === isLiteral(b) || sides.some((side) => /^await\b/.test(side?.text ?? "")))
    return undefined;
  return isLiteral(a) ? { actual: b, expected: a } : { actual: a, expected: b };
}

/** `expect(x).toBe(1)`, `assertThat(x).isEqualTo(1)`, `x.Should().Be(1)` and `expect(x).to eq(1)`. */
function matched(call: Call): Equality | undefined {
  const matcher = call.name === "to" ? callOf(call.args[0]) : call;
  const subject = callOf(call.receiver?.text.endsWith(".to") ? call.receiver.children[0] : call.receiver);
  if (!matcher || !MATCHER.test(matcher.name) || /\bawait\b/.test(call.node.text)) return undefined;
  if (matcher.name === "ShouldBe") return pair(call.receiver, matcher.args[0]);
  if (subject?.name === "Should") return pair(subject.receiver, matcher.args[0]);
  return /^(expect|assertThat)$/.test(subject?.name ?? "") ? pair(subject?.args[0], matcher.args[0]) : undefined;
}

export function equalityIn(statement: Syntax): Equality | undefined {
  const inner = /^(expression|assert)_statement$/.test(statement.type) ? statement.children[0] : statement;
  if (inner?.type === "comparison_operator" && inner.children.length === 2)
    return /^\s*==\s*$/.test(inner.file.text.slice(inner.children[0]?.end, inner.children[1]?.start))
      ? pair(...inner.children)
      : undefined;
  const call = callOf(inner);
  if (!call || /\bawait\b/.test(call.node.text)) return undefined;
  return matched(call) ?? (COMPARES.test(call.name) && call.args.length === 2 ? pair(...call.args) : undefined);
}

import { holdsSecret } from "../../base/secrets.ts";
import { wholeName } from "../../base/text.ts";
import { callOf } from "../../facts/syntax/expressions.ts";
import type { Syntax } from "../../facts/syntax/tree.ts";
import { type Constants, type Equality, equalityIn, isAssertion, isLiteral } from "./assertions.ts";
import type { Library } from "./example-library.ts";
import { type Names, namesIn, rewritten } from "./free-names.ts";
import { isTiedToFile, type Needs, needsOf } from "./standalone.ts";
import { declarationIn, type Fixtures, fixturesAround, type Shared, STAGED, statementsOf } from "./test-fixtures.ts";

const MAX_LINES = 14;
const MAX_RESULTS = 3;
const MAX_WIDTH = 100;
/** These only speak to the test runner. */
const HARNESS = /^(["']|t\.(Parallel|plan)\(|expect\.assertions\()/;

/** A test, with each assertion turned into a comment that gives the result. */
export interface Case {
  line: number;
  lines: string[];
  needs: Needs;
  results: string[];
  /** It sets no variable, so other cases can stand beside it. */
  isBare: boolean;
}

interface Step {
  node: Syntax;
  equality?: Equality;
  /** What stands in its place. */
  text?: string;
}

function mentions(text: string, name: string): number {
  return text.match(new RegExp(wholeName(name).replaceAll("\\w-", "\\w"), "g"))?.length ?? 0;
}

/** The statements up to the first assertion that has no result to show and may change what follows. */
function stepsIn(body: Syntax, { rules }: Library): Step[] {
  const statements = statementsOf(body).slice(0, 2 * MAX_LINES);
  const constants: Constants = (name) => {
    const { value } = statements.map(declarationIn).find((each) => each?.target.text === name) ?? {};
    return value && isLiteral(value) && mentions(body.text, name) === 2 ? value : undefined;
  };
  const [steps, declared] = [[] as Step[], new Set<string>()];
  for (const node of statements.filter(({ text }) => !HARNESS.test(text))) {
    const name = declarationIn(node)?.target.text;
    // A variable that is set again starts another case.
    if (name && declared.has(name) && steps.some(({ equality }) => equality)) break;
    if (name) declared.add(name);
    const [text, equality] = [rules.guard?.(node), equalityIn(node, constants)];
    if (text || equality || !isAssertion(node)) steps.push({ node, equality, text });
    else if (!/^[\w$.>:-]+[( ][$\w]+\)?;?$/.test(node.text)) break;
  }
  const held = new Set(steps.flatMap(({ equality }) => equality?.holder ?? []));
  return steps.filter(({ node }) => !held.has(declarationIn(node)?.target.text ?? ""));
}

interface Closure extends Names {
  shared: Shared[];
  renames: Map<Syntax, string>;
}

/** The names of some statements, and of the shared values that they use in turn. */
function closureOf(nodes: readonly Syntax[], body: Syntax, around: readonly Fixtures[]): Closure | undefined {
  const { free, members, bound } = namesIn(nodes);
  const closure: Closure = { free: [], members, bound, shared: [], renames: new Map() };
  const parameters = body.parent?.field("parameters")?.text ?? "";
  for (const name of free) {
    const use = /^(self|\$?this)$/.test(name.text) ? name.parent : name;
    const described = name.text === "described_class" ? around.find((level) => level.described)?.described : undefined;
    const level = around.find(({ shared, own }) => shared.has(use?.text ?? "") || own.has(name.text));
    const shared = level?.shared.get(use?.text ?? "");
    if ((level && !shared) || !use || (use === name && mentions(parameters, name.text) > 0)) return undefined;
    const value = shared?.value ?? described;
    if (!value) {
      closure.free.push(name);
      continue;
    }
    closure.renames.set(use, shared?.name ?? value.text);
    if (shared && closure.shared.includes(shared)) continue;
    if (shared?.lasting && mentions(body.file.text.slice(value.end, body.start), shared.name) > 0) return undefined;
    if (shared) closure.shared.unshift(shared);
    const inner = namesIn(shared?.type ? [shared.type, value] : [value]);
    free.push(...inner.free);
    members.push(...inner.members);
  }
  return closure;
}

/** A value is declared after those that it is made of. */
function inOrder(shared: readonly Shared[]): Shared[] | undefined {
  const uses = (a: Shared, b: Shared): boolean => mentions(a.value.text.replace(/\w+: /g, ""), b.name) > 0;
  return shared.some((each, at) => shared.slice(at + 1).some((later) => uses(each, later))) ? undefined : [...shared];
}

function caseFrom(
  steps: readonly Step[],
  body: Syntax,
  around: readonly Fixtures[],
  library: Library,
): Case | undefined {
  const { rules, profile } = library;
  const nodes = steps.flatMap(({ node, equality, text }) => (text ? [] : (equality?.actual ?? node)));
  if (nodes.some((node) => STAGED.test(node.text) || /\bassert\b/.test(node.text))) return undefined;
  const closure = closureOf(nodes, body, around);
  const [needs, shared] = [closure && needsOf(library, body.root, closure), closure && inOrder(closure.shared)];
  if (!closure || !needs || !shared || isTiedToFile(library, [...nodes, ...shared.map(({ value }) => value)]))
    return undefined;
  const renames = new Map([...needs.renames, ...closure.renames]);
  const ending = steps.some(({ node }) => node.text.endsWith(";")) ? ";" : "";
  const comment = profile.setup.comment === "#" ? "  #" : " //";
  const lines = shared.map(({ head, value }) => `${head} = ${rewritten(value, renames)}${ending}`);
  for (const [at, { node, equality, text }] of steps.entries()) {
    if (!equality) {
      lines.push(text ?? rewritten(node, renames));
      continue;
    }
    const { actual, expected } = equality;
    const previous = steps[at - 1];
    const isJustSet = !!previous && !rules.program && declarationIn(previous.node)?.target.text === actual.text;
    const shown = rewritten(actual, renames);
    const printed = rules.printed?.(shown, !!callOf(actual));
    const printer = printed && rules.importOf?.(printed.replace(/\..*/s, ""));
    if (printer) needs.lines.add(printer);
    // Such a line would be read as a block, or as the rest of the line before it.
    if (/^\{|\n/.test(ending ? shown[0] + expected : shown[0]?.replace(/[([`]/, "{") + expected)) return undefined;
    lines.push(`${isJustSet ? lines.pop() : (printed ?? shown) + ending}${comment} => ${expected}`);
  }
  const all = lines.flatMap((line) => line.split("\n"));
  if (all.length > MAX_LINES || all.some((line) => line.length > MAX_WIDTH || holdsSecret(line))) return undefined;
  const results = steps.flatMap(({ equality }) => equality?.expected ?? []);
  return {
    line: body.line,
    lines,
    needs,
    results,
    isBare: lines.length === results.length && closure.bound.size + shared.length === 0,
  };
}

/** Whether what runs before a test may change its results. A step that only resets does not. */
function isStaged(around: readonly Fixtures[], { offered }: Library): boolean {
  const isKnown = (word: string): boolean =>
    offered.has(word) ||
    around.some(({ shared }) => [word, `self.${word}`, `@${word}`, `$this->${word}`].some((key) => shared.has(key)));
  return around
    .flatMap(({ steps }) => steps)
    .some(
      ({ text }) =>
        STAGED.test(text) || (!/reset|clear/i.test(text) && (/=/.test(text) || text.split(/\W+/).some(isKnown))),
    );
}

/** The longest start of a test that needs nothing but the library, the language and literals. */
export function caseOf(body: Syntax, library: Library): Case | undefined {
  const around = fixturesAround(body, library.rules);
  const steps = stepsIn(body, library);
  const ends = steps.flatMap(({ equality }, at) => (equality ? at + 1 : [])).slice(0, MAX_RESULTS);
  if (ends.length === 0 || isStaged(around, library)) return undefined;
  for (const end of ends.reverse()) {
    const found = caseFrom(steps.slice(0, end), body, around, library);
    if (found) return found;
  }
  return undefined;
}

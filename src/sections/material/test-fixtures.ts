import { memoized } from "../../base/collections.ts";
import { callOf, isName, keyText } from "../../facts/syntax/expressions.ts";
import type { Syntax } from "../../facts/syntax/tree.ts";
import type { ExampleRules } from "../../languages/examples.ts";
import { isLiteral } from "./assertions.ts";
import { isAssignment } from "./free-names.ts";

/** Under such a test, the same lines may give another result. */
export const STAGED: RegExp =
  /\b(mock|patch|stub|spy|freez|fake|monkeypatch|setenv|travel|timecop|skip|ignore|xfail|disabled|useFakeTimers|UseCulture)/i;
const HOOK = /\b(set_?up\w*|before(_?(each|all|class))?|around|autouse|TestInitialize)\b/i;
const MODIFIERS = /^((private|public|protected|internal|static|readonly|final) )+/;
const OWN_FIELD = /^(self\.|this\.|@)|(?<=^\$)this->/;

/** A value that is set outside the tests that use it. */
export interface Shared {
  /** The name that an example gives it. */
  name: string;
  /** Its declaration, up to the equals sign. */
  head: string;
  /** The type that the declaration names. */
  type?: Syntax;
  value: Syntax;
  /** It outlives a test, so an earlier one may have changed it. */
  lasting?: boolean;
}

/** What the classes and groups around a test give it. */
export interface Fixtures {
  /** By the way that tests write it, such as `self.parser`. */
  shared: Map<string, Shared>;
  /** The other names that they declare, such as those of helpers. */
  own: Set<string>;
  /** The statements that run before each test, other than those that set a shared value. */
  steps: Syntax[];
  /** The class that RSpec describes. */
  described?: Syntax;
}

export function statementsOf(body: Syntax): Syntax[] {
  return (body.child("statement_list", "body_statement", "block_body") ?? body).children;
}

/** The variable that a statement sets, where it sets one. */
export function declarationIn(statement: Syntax): { target: Syntax; value?: Syntax } | undefined {
  const inner = statement.child("variable_declaration") ?? statement;
  const declarators = inner.children.filter(({ type }) => /^(variable|init)_declarator$/.test(type));
  const assignment = statement.type === "expression_statement" ? statement.children[0] : statement;
  const isSet = assignment && (isAssignment(assignment) || assignment.type === "short_var_declaration");
  const [target, ...rest] =
    (declarators.length === 1 ? declarators[0] : isSet ? assignment : undefined)?.children ?? [];
  const value = rest.findLast(({ type }) => !/^type(_annotation)?$/.test(type));
  return target && { target, value };
}

/** The body of a function, or of the one that a call is given. */
function bodyOf(node: Syntax): Syntax | undefined {
  const inner = node.field("definition") ?? (node.type === "expression_statement" ? node.children[0] : node);
  const holder = inner?.field("block") ?? callOf(inner)?.args.at(-1) ?? inner;
  return /class/.test(holder?.type ?? "") ? undefined : holder?.field("body");
}

function readLevel(level: Syntax, keyword: string): Fixtures {
  const found: Fixtures = { shared: new Map(), own: new Set(), steps: [] };
  const bare = new Map<string, Pick<Shared, "head" | "type">>();
  for (const node of level.children) {
    const { target, value } = declarationIn(node) ?? {};
    const body = target ? undefined : bodyOf(node);
    const call = callOf(node);
    if (target && isName(target) && !/\brequire\(/.test(value?.text.slice(0, 200) ?? "")) {
      const before = node.textBefore(target) + target.text;
      const head = before.replace(MODIFIERS, "");
      const lasting = !/^field_/.test(node.type) || /\bstatic /.test(before);
      const type = (node.child("variable_declaration") ?? node).field("type");
      // An annotation hands the field to the test runner.
      if (/^[@[]/.test(before)) found.own.add(target.text);
      else if (!value) bare.set(target.text, { head: head.replace(/^let /, "const "), type });
      else
        found.shared.set(target.text, { name: target.text, head, type, value, lasting: lasting && !isLiteral(value) });
    } else if (body && /^(let|subject)$/.test(call?.name ?? "")) {
      const name = keyText(call?.args[0]) ?? "subject";
      const [only, more] = body.children;
      if (only && !more) found.shared.set(name, { name, head: name, value: only });
      else found.own.add(name);
    } else if (body && isHook(node, body)) found.steps.push(...statementsOf(body));
    else if (call?.name === "let!") found.steps.push(node);
    else if (!/^(import|using|namespace)/.test(node.type))
      found.own.add((node.field("definition") ?? node).field("name")?.text ?? "");
  }
  found.steps = found.steps.filter((step) => {
    const { target, value } = declarationIn(step) ?? {};
    const name = target?.text.replace(OWN_FIELD, "") ?? "";
    if (!target || !value || !/^\$?\w+$/.test(name)) return true;
    found.shared.set(target.text, { name, head: keyword + name, ...bare.get(name), value });
    return false;
  });
  for (const name of bare.keys()) if (!found.shared.has(name)) found.own.add(name);
  const group = callOf(level.parent?.parent);
  const [described] = group?.name === "describe" ? group.args : [];
  return { ...found, described: /^(constant|scope_resolution)$/.test(described?.type ?? "") ? described : undefined };
}

function isHook(node: Syntax, body: Syntax): boolean {
  // The title of a test may hold any word.
  return (
    node.type === "constructor_declaration" ||
    HOOK.test(
      node
        .textBefore(body)
        .slice(0, 300)
        .replace(/["'`].*/s, ""),
    )
  );
}

const levels = new WeakMap<Syntax, Fixtures>();

/** What each class or group around a test gives it, the innermost first. */
export function fixturesAround(body: Syntax, { declares }: ExampleRules): Fixtures[] {
  const found: Fixtures[] = [];
  for (let level = body.parent; level; level = level.parent) {
    const node = level;
    if (!node.parent || /block$|body|^declaration_list$|^compound_statement$/.test(node.type))
      found.push(memoized(levels, node, () => readLevel(node, declares ? `${declares} ` : "")));
  }
  return found;
}

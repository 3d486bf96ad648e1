import { callOf, operatorOf, unwrap } from "../../facts/syntax/expressions.ts";
import type { Syntax } from "../../facts/syntax/tree.ts";
import type { Row } from "../examples.ts";

const FAILS = /\bt\.(Fatal|Error|Fail)/;

/** What a reader writes where a test checks `err`. */
export function guard(statement: Syntax): string | undefined {
  const head = statement.textBefore(statement.field("consequence")).slice(0, 300);
  const isFailure =
    statement.type === "if_statement" &&
    /^if (err != nil|\(err != nil\) != [\w.]+) $/.test(head) &&
    FAILS.test(statement.text);
  const call = callOf(statement.children[0]);
  const isCheck = /^(NoError|Nil)$/.test(call?.name ?? "") && call?.args[1]?.text === "err";
  return isFailure || isCheck ? "if err != nil {\n\tpanic(err)\n}" : undefined;
}

/** The two sides of a check, which states what would be wrong. */
export function compared(statement: Syntax): (Syntax | undefined)[] | undefined {
  const condition = statement.type === "if_statement" ? statement.field("condition") : undefined;
  if (!condition || statement.field("alternative")) return undefined;
  const denied = condition.text.startsWith("!") ? callOf(condition.children[0]) : undefined;
  const isEqual = /^(Deep)?Equal$/.test(denied?.name ?? "") && denied?.args.length === 2;
  const sides = operatorOf(condition) === "!=" ? condition.children : isEqual ? denied?.args : undefined;
  const initializer = statement.field("initializer");
  if (!initializer) return sides;
  const [names = [], values = []] = ["left", "right"].map((side) => initializer.field(side)?.children);
  if (names.length !== values.length) return undefined;
  return sides?.map((side) => values[names.findIndex(({ text }) => text === side.text)] ?? side);
}

function fieldNames(type: Syntax | undefined, root: Syntax): string[] {
  const named = root.find(/\btype \w+ struct\b/g).find((node) => node.children[0]?.field("name")?.text === type?.text);
  const struct = type?.type === "struct_type" ? type : named?.children[0]?.field("type");
  return (struct?.children[0]?.children ?? []).flatMap((field) => field.fields("name").map(({ text }) => text));
}

/** The values in a literal of a struct, each by its path from `prefix`. */
function valuesIn(literal: Syntax, type: Syntax | undefined, prefix: string): [string, Syntax][] {
  const names = fieldNames(type, literal.root);
  return (literal.field("body") ?? literal).children.flatMap((element, at): [string, Syntax][] => {
    const [key, held = element] = element.type === "keyed_element" ? element.children : [];
    const [path, value] = [`${prefix}.${key?.text ?? names[at]}`, unwrap(held)];
    return [[path, value], ...(value.field("type")?.text === "args" ? valuesIn(value, value.field("type"), path) : [])];
  });
}

/** The rows of the table that a test loops over, without those that are meant to fail. */
export function rowsOf(body: Syntax): Row[] | undefined {
  const range = body.closest(({ type }) => type === "for_statement")?.child("range_clause");
  if (!range) return undefined;
  const [key, name] = range.field("left")?.children ?? [];
  const source = range.field("right");
  const declared = (source?.type === "identifier" ? body.root.find(new RegExp(`\\b${source.text} :?= `, "g")) : [])
    .findLast(({ start }) => start < range.start)
    ?.closest(({ type }) => /^(short_var_declaration|var_spec)$/.test(type));
  const table = declared ? declared.children.at(-1)?.children[0] : source;
  const type = table?.field("type");
  const rows = (name && table?.type === "composite_literal" && table.field("body")?.children) || [];
  const expectsError = ([path, { text }]: [string, Syntax]): boolean =>
    /\.\w*(err|fail|panic)/i.test(path) && !/^(false|nil|"")$/.test(text);
  return rows.flatMap((row) => {
    const [label, held = row] = row.type === "keyed_element" ? row.children : [];
    const values: [string, Syntax][] =
      unwrap(held).type === "literal_value"
        ? valuesIn(unwrap(held), type?.field("element") ?? type?.field("value"), name?.text ?? "")
        : [[name?.text ?? "", unwrap(held)]];
    if (label && key) values.push([key.text, unwrap(label)]);
    return values.some(expectsError) ? [] : new Map(values);
  });
}

/** A struct with no methods. */
export function sampleType(name: string, root: Syntax): Syntax | undefined {
  const type = root.children.find(
    (node) => node.type === "type_declaration" && node.text.startsWith(`type ${name} struct`),
  );
  return type && !new RegExp(`^func \\([\\w *]*\\b${name}\\)`, "m").test(root.text) ? type : undefined;
}

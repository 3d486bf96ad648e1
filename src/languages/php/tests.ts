import type { Syntax } from "../../facts/syntax/tree.ts";
import { type Row, rowOf } from "../examples.ts";

function valuesOf(array: Syntax | undefined): Syntax[] {
  const elements = array?.type === "array_creation_expression" ? array.children : [];
  return elements.flatMap(({ children }) => children.slice(-1));
}

/** The rows that a test's data provider returns or yields. */
export function rowsOf({ parent: test }: Syntax): Row[] | undefined {
  const head = `${test?.previous?.isComment ? test.previous.text : ""}${test?.child("attribute_list")?.text}`;
  const name = /(?:@dataProvider\s+|DataProvider\(["'])(\w+)/.exec(head)?.[1];
  if (!name) return undefined;
  const provider = test?.parent?.children.find((method) => method.field("name")?.text === name);
  const rows = (provider?.field("body")?.children ?? []).flatMap(({ type, children: [value] }) => {
    if (type === "return_statement") return valuesOf(value);
    return value?.type === "yield_expression" ? (value.children[0]?.children.slice(-1) ?? []) : [];
  });
  const names = (test?.field("parameters")?.children ?? []).map((parameter) => parameter.field("name")?.text ?? "");
  return rows.map((row) => rowOf(names, valuesOf(row)));
}

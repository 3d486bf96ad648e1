import { type DefinitionRules, definitionsIn } from "../../facts/symbols/definitions.ts";
import { headOf } from "../../facts/symbols/symbol.ts";
import type { Reader } from "../language.ts";

const rules: DefinitionRules = {
  scope: (node) => (node.type === "statement_list" ? { block: node } : undefined),
  define(node) {
    if (!/^(function|class)_statement$/.test(node.type)) return [];
    const name = node.child("function_name", "simple_name")?.text;
    const type = node.type === "class_statement" ? "class" : "function";
    return [{ node, type, name, signature: headOf(node, node.child("script_block")), public: true }];
  },
};

export const reader: Reader = { outline: (root) => ({ symbols: definitionsIn(root, rules), imports: [] }) };

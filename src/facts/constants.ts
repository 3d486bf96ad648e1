import { groupBy } from "../base/collections.ts";
import type { FileDraft } from "./drafts.ts";
import { bindingsIn, isClass, isFunction, resultOf } from "./syntax/scope.ts";
import type { Syntax } from "./syntax/tree.ts";
import { membersOf, valueAt } from "./syntax/values.ts";

type Constants = FileDraft["constants"];

const MAX_CHARACTERS = 20_000;

function constant(name: string, node: Syntax | undefined): Constants {
  const value = node && node.end - node.start <= MAX_CHARACTERS ? valueAt(node) : undefined;
  return value === null || value === undefined ? [] : [[name, value]];
}

function membersAsConstants(name: string, value: Syntax): Constants {
  if (isClass(value)) return constantsIn(value, `${name}.`);
  if (value.end - value.start > MAX_CHARACTERS) return [];
  return [...membersOf(value)].flatMap(([key, member]) => constant(`${name}.${key}`, member));
}

/** A Rust function that only gives a value, as serde's `default = "name"` calls for. */
function functionAsConstant(name: string, value: Syntax): Constants {
  const isPlain = value.file.language === "rust" && value.field("parameters")?.text === "()";
  return isPlain && value.field("body")?.children.length === 1 ? constant(`${name}()`, resultOf(value)) : [];
}

function constantsIn(scope: Syntax, prefix: string): Constants {
  return [...bindingsIn(scope)].flatMap(([name, [binding, ...again]]) => {
    const value = binding?.value;
    if (!value || again.length > 0 || binding.declaration.parent?.text.startsWith("let ")) return [];
    if (isFunction(value)) return functionAsConstant(prefix + name, value);
    return [...constant(prefix + name, value), ...membersAsConstants(prefix + name, value)];
  });
}

function typescriptEnums(root: Syntax): Constants {
  return root.find(/\benum /g).flatMap((node) => {
    const members =
      node.type === "enum_declaration" && node.file.language !== "java" ? node.field("body")?.children : [];
    const prefix = node.field("name")?.text;
    return (members ?? []).flatMap((member) =>
      constant(`${prefix}.${member.field("name")?.text}`, member.field("value")),
    );
  });
}

/** Rust's `Type::NAME`, which is also `Self::NAME` where only one type in the file has that name. */
function associatedConstants(root: Syntax): Constants {
  const blocks = root.children.filter(({ type }) => type === "impl_item");
  const own = groupBy(
    blocks.flatMap((block) => constantsIn(block, "Self.")),
    ([name]) => name,
  );
  return [
    ...blocks.flatMap((block) => constantsIn(block, `${block.field("type")?.text}.`)),
    ...[...own.values()].filter((same) => same.length === 1).flat(),
  ];
}

/** The names that a file binds once, to something whose value can be told. */
export function constantsOf(root: Syntax): Constants {
  return [...constantsIn(root, ""), ...typescriptEnums(root), ...associatedConstants(root)];
}

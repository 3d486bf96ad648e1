import { groupBy } from "../../base/collections.ts";
import { type Constants, constant, constantsIn } from "../../facts/constants.ts";
import { bindingsIn, resultOf } from "../../facts/syntax/scope.ts";
import type { Syntax } from "../../facts/syntax/tree.ts";

/** With the functions that only give a value, as serde's `default = "name"` calls for. */
function valuesIn(scope: Syntax, prefix: string): Constants {
  const functions = [...bindingsIn(scope)].flatMap(([name, [binding, ...again]]) => {
    const value = again.length === 0 ? binding?.value : undefined;
    const isPlain = value?.field("parameters")?.text === "()" && value.field("body")?.children.length === 1;
    return isPlain ? constant(`${prefix}${name}()`, resultOf(value)) : [];
  });
  return [...constantsIn(scope, prefix), ...functions];
}

/** `Type::NAME` is also `Self::NAME`, where only one type in the file has that name. */
export function constants(root: Syntax): Constants {
  const blocks = root.children.filter(({ type }) => type === "impl_item");
  const own = groupBy(
    blocks.flatMap((block) => valuesIn(block, "Self.")),
    ([name]) => name,
  );
  const modules = root.children
    .filter(({ type }) => type === "mod_item")
    .flatMap((module) =>
      (module.field("body")?.children ?? [])
        .filter(({ type }) => type === "const_item")
        .map((item) => [`${module.field("name")?.text}.${item.field("name")?.text}`, item.field("value")] as const),
    );
  return [
    ...valuesIn(root, ""),
    ...modules.flatMap(([name, value]) => constant(name, value)),
    ...blocks.flatMap((block) => valuesIn(block, `${block.field("type")?.text}.`)),
    ...[...own.values()].filter((same) => same.length === 1).flat(),
  ];
}

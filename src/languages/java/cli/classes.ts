import { type CliBuilder, siteOf } from "../../../facts/cli/builder.ts";
import { elementsOf } from "../../../facts/syntax/expressions.ts";
import { isClass } from "../../../facts/syntax/scope.ts";
import type { Syntax } from "../../../facts/syntax/tree.ts";

/** The values of an annotation's setting, which may be one or an array. */
export function listed(node: Syntax | undefined): Syntax[] {
  return node ? (elementsOf(node) ?? [node]) : [];
}

/** A file's classes. Other files can then refer to each by its name. */
export function classesIn(cli: CliBuilder): Syntax[] {
  const classes = cli.root.find(/\bclass\s/g).filter(isClass);
  for (const type of classes) cli.define(type.field("name")?.text, siteOf(type));
  return classes;
}

export function membersOfClass(type: Syntax): Syntax[] {
  return type.field("body")?.children.filter((member) => !isClass(member)) ?? [];
}

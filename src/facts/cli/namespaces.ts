import { groupBy } from "../../base/collections.ts";
import { joined, type Value } from "../value.ts";
import type { Namespace } from "./drafts.ts";
import type { Part } from "./graph.ts";

export interface Group {
  holder: Part;
  part: Part;
  namespace: Namespace;
}

// A part is copied under each namespace that it is used in, and namespaces nest.
const MAX_COPIES = 5000;

function renamed(flag: Part["flags"][number], path: readonly Namespace[]): Part["flags"][number] {
  const long = path.map(({ flag: name }) => (name ? name + path[0]?.delimiter : "")).join("");
  const env = path.map(({ env: name }) => (name ? `${name}_` : "")).join("");
  const prefixed = (name: Value): Value => (typeof name === "string" ? name.replace(/^--/, () => `--${long}`) : name);
  return { ...flag, names: flag.names.map(prefixed), env: flag.env && joined(env, flag.env) };
}

/** Moves the flags of each group to its outermost holder, under their full names. They exist under no other. */
export function joinGroups(groups: readonly Group[], closureOf: (part: Part) => Part[]): void {
  const below = groupBy(groups, ({ holder }) => holder);
  const inner = new Set(groups.flatMap(({ part }) => closureOf(part)));
  let left = MAX_COPIES;
  const copy = (target: Part, path: readonly Group[]): void => {
    const namespaces = path.map(({ namespace }) => namespace);
    for (const member of closureOf((path.at(-1) as Group).part)) {
      left -= 1 + member.flags.length;
      if (left < 0) return;
      target.flags.push(...member.flags.map((flag) => renamed(flag, namespaces)));
      target.subcommands.push(...member.subcommands);
      // A type may hold a pointer to itself.
      for (const group of below.get(member) ?? []) if (!path.includes(group)) copy(target, [...path, group]);
    }
  };
  for (const group of groups) if (!inner.has(group.holder)) copy(group.holder, [group]);
  // A type may also be used with no namespace.
  const outer = new Set(groups.flatMap(({ holder }) => (inner.has(holder) ? [] : closureOf(holder))));
  for (const part of inner) if (!outer.has(part)) part.flags = [];
}

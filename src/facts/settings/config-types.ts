import { groupBy } from "../../base/collections.ts";
import type { OptionDraft } from "../drafts.ts";

const CONFIG = /conf(ig|\b)|settings|preferences/i;

/**
 * JSON also carries a program's messages and output, so a type that is only known to be deserialised counts as config
 * when its name or its file says so, or when such a type has a field of it.
 */
export function configOnly(path: string, options: readonly OptionDraft[]): OptionDraft[] {
  if (CONFIG.test(path)) return [...options];
  const byType = groupBy(options, ({ parent }) => parent);
  const types = new Set([...byType.keys()].filter((name) => CONFIG.test(name ?? "")));
  for (const type of types) for (const { valueType } of byType.get(type) ?? []) types.add(valueType);
  return options.filter(({ parent }) => types.has(parent));
}

import type { FileDraft } from "../drafts.ts";
import { callOf, isName } from "../syntax/expressions.ts";
import type { Syntax } from "../syntax/tree.ts";
import { firstOf, membersOf, valueAt } from "../syntax/values.ts";

const ADDRESS_KEYS = ["port", "Addr"];

export function listenersIn(root: Syntax): FileDraft["listeners"] {
  const { listens } = root.file.dialect;
  const listeners = (listens ? root.find(listens).filter(isName) : []).map((name) => {
    const made = name.closest((node) => !!callOf(node) || node.type === "composite_literal");
    const { args = [], keywords = new Map(), receiver = made } = callOf(made) ?? {};
    const named = [keywords, membersOf(args[0]), membersOf(receiver)].map((each) => firstOf(each, ...ADDRESS_KEYS));
    return { line: name.line, addresses: [...named, args[0]].flatMap((each) => valueAt(each) ?? []) };
  });
  return listeners.length > 0 ? listeners : undefined;
}

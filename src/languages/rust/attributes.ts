import { preamble } from "../../facts/syntax/comments.ts";
import { isString } from "../../facts/syntax/literals.ts";
import type { Syntax } from "../../facts/syntax/tree.ts";
import { valueAt } from "../../facts/syntax/values.ts";
import type { Value } from "../../facts/value.ts";

/** One setting of an attribute: `key`, `key = value` or `key(value)`. Its value is unparsed tokens. */
export interface Setting {
  text: string;
  /** Absent for a bare key. */
  value?: Value;
}

/** Splits the tokens between brackets at their commas. */
function split(tree: Syntax): { tokens: Syntax[]; text: string }[] {
  const { text } = tree.file;
  const groups: { tokens: Syntax[]; text: string }[] = [{ tokens: [], text: "" }];
  let at = tree.start + 1;
  for (const token of [...tree.all, undefined]) {
    const [gap = "", ...after] = text.slice(at, token?.start ?? tree.end - 1).split(",");
    const current = groups.at(-1);
    if (current) current.text += gap;
    if (after.length > 0) groups.push({ tokens: [], text: after.at(-1) ?? "" });
    const group = groups.at(-1);
    if (token && group && !token.isComment) {
      group.tokens.push(token);
      group.text += token.text;
    }
    at = token?.end ?? at;
  }
  return groups.map((group) => ({ ...group, text: group.text.trim() })).filter((group) => group.text);
}

function tokensValue(tokens: Syntax[], text: string): Value {
  const last = tokens.at(-1);
  const [first] = tokens;
  if (/^[A-Za-z_]\w*(::\w+)*$/.test(text))
    return /^(true|false)$/.test(text) ? text : { constant: text.replaceAll("::", ".") };
  if (first && isString(first) && /^(\.(into|to_string|to_owned)\(\))?$/.test(text.slice(first.text.length)))
    return valueAt(first) ?? null;
  if (last?.type === "token_tree" && /^(&|vec!|(String|PathBuf)::from)?$/.test(text.slice(0, -last.text.length))) {
    const items = split(last).map((item) => tokensValue(item.tokens, item.text));
    return last.text.startsWith("(") && items.length === 1 ? (items[0] ?? null) : items;
  }
  return last?.text === text ? (valueAt(last) ?? null) : null;
}

/** The settings of an item's attributes with one of these names. A key that is repeated keeps each value. */
export function attributeSettings(item: Syntax, ...names: string[]): Map<string, Setting[]> {
  const settings = new Map<string, Setting[]>();
  for (const above of preamble(item)) {
    const attribute = above.child("attribute");
    const tree = attribute?.field("arguments");
    if (!tree || !names.includes(attribute?.children[0]?.text ?? "")) continue;
    for (const { tokens, text: whole } of split(tree)) {
      const [head = "", key = ""] = /^(?:\w+::)*(\w+)\s*=?\s*/.exec(whole) ?? [];
      const text = whole.slice(head.length);
      const rest = tokens[0]?.text === key ? tokens.slice(1) : tokens;
      const values = settings.get(key) ?? [];
      values.push({ text, value: text ? tokensValue(rest, text) : undefined });
      settings.set(key, values);
    }
  }
  return settings;
}

/** The structs and enums that derive one of these traits. */
export function itemsDeriving(root: Syntax, ...traits: string[]): Syntax[] {
  return root.find(/\b(?:struct|enum) /g).filter((item) => {
    const derived = /^(struct|enum)_item$/.test(item.type) ? attributeSettings(item, "derive") : undefined;
    return traits.some((trait) => derived?.has(trait));
  });
}

/** The type inside any `Option`, `Vec` and `Box`, as a dotted name. */
export function innerType(type: Syntax | undefined): string | undefined {
  return /^(?:(?:\w+::)*(?:Option|Vec|Box)<)*([\w:]+)>*$/
    .exec(type?.text.slice(0, 200) ?? "")?.[1]
    ?.replaceAll("::", ".");
}

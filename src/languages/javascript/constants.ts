import { type Constants, constant, constantsIn } from "../../facts/constants.ts";
import type { Syntax } from "../../facts/syntax/tree.ts";

function enumMembers(node: Syntax): Constants {
  const members = node.type === "enum_declaration" ? (node.field("body")?.children ?? []) : [];
  const prefix = node.field("name")?.text;
  return members.flatMap((member) => constant(`${prefix}.${member.field("name")?.text}`, member.field("value")));
}

export function constants(root: Syntax): Constants {
  return [...constantsIn(root), ...root.find(/\benum /g).flatMap(enumMembers)];
}

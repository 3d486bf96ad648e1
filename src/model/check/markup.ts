import type { Nodes } from "mdast";
import { holdsSecret } from "../../base/secrets.ts";
import { parseDoc } from "../../markdown/parse.ts";

const MARKUP_IN_TEXT = /[`<>[\]{}*#|\\@~$^=]|&\w+;|:\w+:|[\p{C}\p{Extended_Pictographic}\uFFFD]/u;

function nodeFault(node: Nodes, names: ReadonlySet<string>): string | undefined {
  if (node.type === "inlineCode") {
    return names.has(node.value) ? undefined : `\`${node.value}\` is not a name that the code has`;
  }
  if (node.type === "text") {
    const [mark] = node.value.replace(/\b[CF]#/g, "").match(MARKUP_IN_TEXT) ?? [];
    return mark && `it has ${JSON.stringify(mark)}, which is not plain text`;
  }
  if (node.type === "link") return "it has a link";
  if (node.type !== "paragraph" && node.type !== "root") return "it is not a plain paragraph";
  return node.children.map((child) => nodeFault(child, names)).find(Boolean);
}

/** Parses the text again, since a grammar can fail and a server may have none. */
export function markupFault(markdown: string, names: ReadonlySet<string>): string | undefined {
  if (holdsSecret(markdown)) return "it holds what looks like a secret";
  return nodeFault(parseDoc("draft.md", markdown).tree, names);
}

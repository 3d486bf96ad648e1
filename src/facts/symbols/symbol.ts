import { isSecretName, redact } from "../../base/secrets.ts";
import { oneLine } from "../../base/text.ts";
import { plainString } from "../syntax/literals.ts";
import { parametersOf } from "../syntax/scope.ts";
import type { Syntax } from "../syntax/tree.ts";
import type { SymbolFact } from "../types.ts";

const MAX_SIGNATURE = 1000;
const MAX_DOC = 4000;
const MAX_VALUE = 60;

export interface Declaration extends Pick<SymbolFact, "type" | "public" | "parent" | "doc" | "deprecated"> {
  node: Syntax;
  name: string | undefined;
  signature: string;
  /** The node that has the parameters. */
  callable?: Syntax;
}

/** A declaration's text up to `body`, without comments and leading annotations. */
export function headOf(node: Syntax, body: Syntax | undefined = node.field("body")): string {
  const { text } = node.file;
  const end = Math.min(body?.start ?? node.end, node.start + 20 * MAX_SIGNATURE);
  const head = text.slice(node.start, end);
  const comments = /\/[/*]|#/.test(head) ? commentsBefore(node, end) : [];
  const annotations = [node, node.child("modifiers")].flatMap(
    (holder) =>
      holder?.children.filter(({ type }) => /^(decorator|(marker_)?annotation|attribute_list)$/.test(type)) ?? [],
  );
  const cuts = [...comments, ...annotations].sort((a, b) => a.start - b.start);
  return [...cuts, { start: end }]
    .map(({ start }, index) => text.slice(cuts[index - 1]?.end ?? node.start, start))
    .join("");
}

function commentsBefore(node: Syntax, end: number): Syntax[] {
  return node.all.flatMap((child) =>
    child.start >= end ? [] : child.isComment ? [child] : commentsBefore(child, end),
  );
}

/** A constant's or field's declaration, which shows its value only where that is short and no secret. */
export function headWithValue(node: Syntax, name: string | undefined, value: Syntax | undefined): string {
  const shown = !value || (value.end - value.start <= MAX_VALUE && !isSecretName(name ?? ""));
  return headOf(node, shown ? undefined : value);
}

function tidy(signature: string): string {
  const line = oneLine(signature)
    .replace(/([([<]) /g, "$1")
    .replace(/,? ([)\]])/g, "$1")
    .replace(/ ?(=>|[{;:=,])$/, "");
  return redact(line.length > MAX_SIGNATURE ? `${line.slice(0, MAX_SIGNATURE)}…` : line);
}

function defaultOf(name: string, value: Syntax | undefined): string | undefined {
  if (!value || isSecretName(name) || value.end - value.start > MAX_SIGNATURE) return undefined;
  return redact(plainString(value) ?? oneLine(value.text));
}

/** The keys of a destructured parameter count as parameters, since callers write their names. */
function parameterFacts(name: Syntax, value: Syntax | undefined): SymbolFact["parameters"] {
  if (name.type !== "object_pattern") {
    const bare = oneLine(name.text).replace(/^(\*{1,2}|\.{3}|mut )/, "");
    return [{ name: bare, default: defaultOf(bare, value) }];
  }
  return name.children.flatMap((key) =>
    parameterFacts(key.field("left") ?? key.field("key") ?? key, (key.field("value") ?? key).field("right")).map(
      (parameter) => ({ ...parameter, key: true }),
    ),
  );
}

export function symbolFacts({ node, name, signature, callable, doc, deprecated, ...rest }: Declaration): SymbolFact[] {
  if (!name) return [];
  return [
    {
      kind: "symbol",
      file: node.file.path,
      line: (node.field("name") ?? node).line,
      endLine: node.endLine,
      name,
      ...rest,
      signature: tidy(signature),
      parameters: (callable ? parametersOf(callable) : []).flatMap((parameter) =>
        parameterFacts(parameter.name, parameter.declaration.field("value") ?? parameter.declaration.field("right")),
      ),
      doc: doc && redact(doc.slice(0, MAX_DOC)),
      deprecated: deprecated || /^(@deprecated\b|Deprecated:|\.\. deprecated::)/m.test(doc ?? "") || undefined,
    },
  ];
}

import { commentOver, located, placeAbove } from "../../../facts/doc-comments/above.ts";
import { failuresOf, type Guard, nodesIn } from "../../../facts/doc-comments/body.ts";
import type { Frame } from "../../../facts/doc-comments/frame.ts";
import { preamble } from "../../../facts/syntax/comments.ts";
import { isFunction, parametersOf } from "../../../facts/syntax/scope.ts";
import type { Syntax } from "../../../facts/syntax/tree.ts";

const FUNCTIONS = ["function_item", "function_signature_item"];
const TYPES = ["struct_item", "enum_item", "trait_item", "union_item"];
const OUTER_DOC = /^\/\/\/(?!\/)|^\/\*\*(?![*/])/;
/** An attribute that holds or hides the docs, or a derive that turns them into what the program prints. */
const TAKES_NONE =
  /^#\[\s*(doc\b|cfg_attr\(.*\bdoc\s*[=(]|derive\(.*\b(Parser|Args|Subcommand|StructOpt|FromArgs|Display)\b)/s;

function thrownBy({ text }: Syntax): string | undefined {
  if (text.startsWith("panic!")) return "panic";
  return /^(return Err\(|(\w+::)?bail!)/.test(text) ? "error" : undefined;
}

function guardIn({ text }: Syntax): Guard | undefined {
  const [, condition] = /^assert!\(([^,"]+)(,\s*".*)?\);$/s.exec(text) ?? [];
  return condition ? { type: "panic", condition: `!(${condition.trim()})` } : undefined;
}

function signatureOf(item: Syntax): Pick<Frame, "parameters" | "accepts" | "result" | "failures"> {
  const declared = parametersOf(item);
  const parameters = declared
    .filter(({ name }) => name.type === "identifier")
    .map(({ name, declaration }) => ({ name: name.text, type: declaration.field("type")?.text }));
  const generics = item.field("type_parameters")?.text.match(/\w+/g) ?? [];
  const type = item.field("return_type")?.text;
  const fails = /^(\w+::)*Result\b/.test(type ?? "");
  return {
    parameters,
    accepts: parameters.length < declared.length ? undefined : [...generics, ...parameters.map(({ name }) => name)],
    result: type && !/^(!|\(\))$/.test(type) ? { verb: "returns", type } : undefined,
    failures: failuresOf(item, parameters, { thrownBy, guardIn, declared: fails ? ["error"] : [] }),
  };
}

function frameOf(item: Syntax): Frame | undefined {
  const name = item.field("name");
  if (!name) return undefined;
  const above = preamble(item);
  const comment = commentOver(above.filter(({ text }) => OUTER_DOC.test(text)));
  const hasInnerDoc = /^\/[/*]!/.test(item.field("body")?.all[0]?.text ?? "");
  const inherits = !!item.parent?.parent?.field("trait");
  const takesNone = hasInnerDoc || inherits || above.some(({ text }) => TAKES_NONE.test(text));
  const shared = { ...located(name, item), comment, place: comment || takesNone ? undefined : placeAbove(item) };
  if (TYPES.includes(item.type)) return { kind: "type", ...shared, parameters: [], failures: [] };
  return { kind: "function", ...shared, ...signatureOf(item) };
}

export function rustFrames(root: Syntax): Frame[] {
  return nodesIn(root, [...FUNCTIONS, ...TYPES], isFunction).flatMap((item) => frameOf(item) ?? []);
}

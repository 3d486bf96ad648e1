import { commentOver, indentOf, located } from "../../../facts/doc-comments/above.ts";
import { failuresOf, nodesIn, ownNodes } from "../../../facts/doc-comments/body.ts";
import type { Frame, Parameter, Place, Result } from "../../../facts/doc-comments/frame.ts";
import { isFunction, parametersOf } from "../../../facts/syntax/scope.ts";
import type { Syntax } from "../../../facts/syntax/tree.ts";
import { decoratorsOf } from "../outline.ts";

/** The docstring is elsewhere for an overload, an override and a setter, and is a command's `--help` text. */
const TAKES_NONE = /^(\w+\.)*(overload|override|setter|deleter|register|command|group|callback)\b/;
const NO_RESULT = /^["']?(None|(\w+\.)?(NoReturn|Never))["']?$/;
/** The end of a header keeps its own comment, and a type comment must come before the docstring. */
const HEADER_END = /^\s*:[ \t]*(#.*)?(\n[ \t]*# *type:.*)*(?=\n)/;

function isStringStatement({ type, text, children }: Syntax): boolean {
  return (
    type === "expression_statement" &&
    children.length === 1 &&
    /^[(\s]*[ru]?["']/i.test(text) &&
    /string$|^paren/.test(children[0]?.type ?? "")
  );
}

function thrownBy(statement: Syntax): string | undefined {
  const [raised] = statement.type === "raise_statement" ? statement.children : [];
  const type = (raised?.field("function") ?? raised)?.text;
  return type && /^(\w+\.)*[A-Z]\w*$/.test(type) && type !== "NotImplementedError" ? type : undefined;
}

function ownParameters(definition: Syntax): Parameter[] {
  return parametersOf(definition).map(({ name, declaration }) => {
    const bare = name.text.replace(/^\*+\s*/, "");
    return { name: bare, stars: /^\*+/.exec(name.text)?.[0], type: declaration.field("type")?.text };
  });
}

function resultOf(definition: Syntax): Result | undefined {
  const [type, body] = [definition.field("return_type")?.text, definition.field("body")];
  if (ownNodes(body, "yield").length > 0) return { verb: "yields" };
  if (decoratorsOf(definition).some(({ text }) => text.endsWith("property")))
    return { verb: "returns", isProperty: true };
  if (type) return NO_RESULT.test(type) ? undefined : { verb: "returns", type };
  const values = ownNodes(body, "return_statement").map(({ children }) => children[0]?.type ?? "none");
  return values.some((value) => value !== "none") ? { verb: "returns" } : undefined;
}

function acceptedBy(definition: Syntax): string[] | undefined {
  const parameters = ownParameters(definition);
  return parameters.some(({ stars }) => stars) ? undefined : parameters.map(({ name }) => name);
}

/** A class's docstring lists the parameters of `__init__`, and often its attributes among them. */
function acceptedByClass(body: Syntax): string[] | undefined {
  const initializers = ownNodes(body, "function_definition").filter(
    (method) => method.field("name")?.text === "__init__",
  );
  const accepted = initializers.map(acceptedBy);
  if (accepted.length === 0 || accepted.includes(undefined)) return undefined;
  const fields = body.children.map((statement) => statement.child("assignment")?.field("left")?.text);
  return [...accepted.flat(), ...fields].filter((name) => name !== undefined);
}

function placeIn(definition: Syntax, first: Syntax, unit: string): Place | undefined {
  const { text, lines } = definition.file;
  const from = definition.children.at(-2)?.end ?? first.start;
  const gap = text.slice(from, first.start);
  const indent = indentOf(first);
  // Black and PEP 257 want an empty line after a class's docstring.
  const blank = isFunction(definition) || /^[^\n]*\n[ \t]*\n/.test(gap) ? "" : "\n";
  if (indent !== undefined) {
    const length = HEADER_END.exec(gap)?.[0].length;
    return length
      ? { start: from + length, end: from + length, indent, before: `\n${indent}`, after: blank }
      : undefined;
  }
  // A one-line body moves down a line, and would take with it a comment such as `# noqa` that is meant for the header.
  const hasPragma = /#\s*(noqa|type:|pragma|py\w+:)/.test(text.slice(first.start, lines.endOf(definition.endLine)));
  if (gap.trim() !== ":" || hasPragma) return undefined;
  const deeper = (indentOf(definition) ?? "") + unit;
  const start = from + gap.indexOf(":") + 1;
  return { start, end: first.start, indent: deeper, before: `\n${deeper}`, after: `${blank}\n${deeper}` };
}

function frameOf(definition: Syntax, unit: string): Frame | undefined {
  const [name, body] = [definition.field("name"), definition.field("body")];
  const first = body?.children[0];
  if (!name || !body || !first) return undefined;
  const outer = definition.parent?.type === "decorated_definition" ? definition.parent : definition;
  const comment = isStringStatement(first) ? commentOver([first]) : undefined;
  const takesNone = name.text.startsWith("__") || decoratorsOf(definition).some(({ text }) => TAKES_NONE.test(text));
  const place = comment || takesNone ? undefined : placeIn(definition, first, unit);
  const shared = { ...located(name, outer), comment, place };
  if (!isFunction(definition)) {
    return { kind: "type", ...shared, parameters: [], accepts: acceptedByClass(body), failures: [] };
  }
  const parameters = ownParameters(definition);
  const failures = failuresOf(definition, parameters, { thrownBy });
  const [accepts, result] = [acceptedBy(definition), resultOf(definition)];
  return { kind: "function", ...shared, parameters, accepts, result, failures };
}

export function pythonFrames(root: Syntax): Frame[] {
  const definitions = nodesIn(root, ["function_definition", "class_definition"], isFunction);
  const bodies = definitions.flatMap((definition) => (indentOf(definition) ? [] : (definition.field("body") ?? [])));
  const unit = bodies.map(indentOf).find(Boolean) ?? "    ";
  return definitions.flatMap((definition) => frameOf(definition, unit) ?? []);
}

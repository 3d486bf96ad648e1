import { oneLine } from "../../base/text.ts";
import type { EnvDraft } from "../drafts.ts";
import { docAbove, isLegalNotice } from "../syntax/comments.ts";
import { type Call, callOf, callsNamed, dottedName, memberOf, operatorOf, unwrap } from "../syntax/expressions.ts";
import { plainString } from "../syntax/literals.ts";
import { definitionOf, functionName, isFunction, parametersOf } from "../syntax/scope.ts";
import type { Syntax } from "../syntax/tree.ts";
import { valueAt } from "../syntax/values.ts";
import { joined, type Value } from "../value.ts";
import { CONVERSION, fallbackAfter, OR } from "./fallbacks.ts";

/** A project's own wrapper, or a library's: `getEnv`, `env_bool`, `envOr`, `env.int`. */
const WRAPPER = /(^|[._]|get|read|lookup)env(iron(ment)?|vars?)?($|[._A-Z])|[a-z]Env(Var)?($|[A-Z])/;
const WRITER = /^(must|un)?(set|put|add|append|with|remove|delete|clear|mock|stub|export|write|push)|_(set|remove)$/i;

/** WSGI and Rack keep a request's headers in a mapping of the same name. */
const OF_REQUEST = /\breq(uest)?\.env(iron)?\./;
const MAX_GETTER_LINES = 4;

/** A comment above the one-line statement that reads the variable, or above a function that does little else. */
function descriptionOf(read: Syntax): string | undefined {
  const statement = read.closest(({ type }) =>
    /^(pair|keyed_element|const_spec|var_spec)$|_(statement|declaration)$/.test(type),
  );
  // Where it is a later argument of a call, the comment is about the call.
  const list = read.closest(({ type }) => /^argument(s|_list)$/.test(type));
  if (list && list.start > (statement?.start ?? 0) && read.start >= (list.children[0]?.end ?? 0)) return undefined;
  const holder = (node: Syntax): Syntax => (node.parent?.type === "export_statement" ? node.parent : node);
  const binds = statement?.line === statement?.endLine && !/^(if|return)_/.test(statement?.type ?? "");
  const beside = statement && binds ? docAbove(holder(statement)) : undefined;
  const owner = read.closest(isFunction);
  const getter = owner && owner.endLine - owner.line <= MAX_GETTER_LINES ? owner : undefined;
  const text = beside ?? (getter && (read.file.dialect.docOf ?? docAbove)(holder(getter)));
  return text && !/\b(TODO|FIXME|HACK|XXX)\b|^(@|https?:|\d+[.)] )/.test(text) && !isLegalNotice(text)
    ? oneLine(text.split(/\n\n|\n@/)[0] ?? "")
    : undefined;
}

/** A read of a name that ends with a parameter of the function around it. */
function wrapperAround(read: Syntax, name: Value | undefined): EnvDraft | undefined {
  const parts = name && typeof name === "object" && "parts" in name ? name.parts.filter((part) => part !== "") : [name];
  const owner = parts.at(-1) === null ? read.closest(isFunction) : undefined;
  const words = new Set(owner && read.text.slice(0, 300).match(/\w+/g));
  const wrapper = owner && parametersOf(owner).some((one) => words.has(one.name.text)) && functionName(owner);
  return wrapper ? { line: read.line, name: joined(...(parts.slice(0, -1) as Value[])), wrapper } : undefined;
}

/** The draft for an expression that reads a variable. `given` is a default that the read itself states. */
export function envRead(read: Syntax, name: Value | undefined, given?: Syntax): EnvDraft[] {
  const stated = valueAt(given) === "" ? undefined : given;
  const wrapper = wrapperAround(read, name);
  if (wrapper) return [wrapper];
  if (!name) return [];
  const fallback = stated ?? fallbackAfter(read);
  const isGuarded = (node: Syntax): boolean => isFunction(node) || /^(if|try|conditional|boolean)/.test(node.type);
  const required = (read.file.dialect.environment?.insists?.(read) && !read.closest(isGuarded)) || undefined;
  return [{ line: read.line, name, default: valueAt(fallback), description: descriptionOf(read), required }];
}

function isWritten(node: Syntax): boolean {
  const { parent } = node;
  return (
    (/^assignment/.test(parent?.type ?? "") && parent?.field("left") === node) ||
    /^del(ete)? /.test(parent?.textBefore(node) ?? "")
  );
}

/** Reads of the environment as an object, by key or with `in`. `words` finds the last name of each mention of it. */
export function objectReads(
  scope: Syntax,
  words: RegExp,
  isEnvironment: (node: Syntax) => boolean,
  otherUse?: (use: Syntax) => EnvDraft[],
): EnvDraft[] {
  return scope.find(words).flatMap((word) => {
    const object = word.parent && memberOf(word.parent) && word.end === word.parent.end ? word.parent : word;
    const use = object.parent;
    if (!use || !isEnvironment(object) || isWritten(use)) return [];
    const [first, second] = use.children;
    if (/^subscript|^element_reference$/.test(use.type)) return first === object ? envRead(use, valueAt(second)) : [];
    if (second === object && /\bin\s+$/.test(use.textBefore(object))) return envRead(use, plainString(first));
    return otherUse?.(use) ?? [];
  });
}

/** A wrapper's second argument is a default only where its name, or the parameter's, says so. */
function wrapperDefault({ callee, name, args, keywords }: Call): Syntax | undefined {
  const definition = callee && definitionOf(callee);
  const parameter = definition && isFunction(definition) ? parametersOf(definition)[1]?.name.text : undefined;
  const saysSo = /(Or|_or)($|[A-Z_])|default/i.test(name) || /^(def|fallback)/i.test(parameter ?? "");
  return keywords.get("default") ?? (saysSo && args.length === 2 ? args[1] : undefined);
}

function callReads(call: Call): EnvDraft[] {
  const { node, name, receiver, args, keywords } = call;
  const fullName = receiver ? `${dottedName(receiver) ?? receiver.text.slice(0, 20)}.${name}` : name;
  if (node.file.dialect.environment?.readers.test(fullName)) {
    return envRead(node, valueAt(args[0]), keywords.get("default") ?? args[1]);
  }
  const variable = args[0] && plainString(definitionOf(args[0]));
  // A builder sets a child process's variables with `.env(…)`.
  const sets = WRITER.test(name) || (name === "env" && !!receiver);
  if (sets || !WRAPPER.test(fullName) || OF_REQUEST.test(fullName)) return [];
  const reads = /^[A-Z][A-Z\d]*_[A-Z\d_]+$|^[A-Z]{4,}$/.test(variable ?? "")
    ? envRead(node, variable, wrapperDefault(call))
    : [wrapperAround(node, valueAt(args[0])) ?? []].flat();
  return reads.map((read) => ({ ...read, via: name }));
}

export function environmentReads(root: Syntax): EnvDraft[] {
  const { otherReads, removals } = root.file.dialect.environment ?? {};
  const names = String.raw`\w{0,40}[eE]nv\w{0,40}|(?<=(?:env|ENV|environ|env\(\))(?:\.|::))\w{1,40}`;
  const reads = [...(otherReads?.(root) ?? []), ...callsNamed(root, names).flatMap(callReads)];
  // Code that removes a variable reads it only to log or restore it.
  const removed = new Set<Value | undefined>(
    Array.from(removals ? root.text.matchAll(removals) : [], ([, name]) => name),
  );
  return reads.filter(({ name }) => !removed.has(name));
}

/** The variable whose value an expression has, apart from a conversion or a fallback. */
export function variableBehind(node: Syntax): EnvDraft | undefined {
  const call = callOf(node);
  const inner = OR.test(operatorOf(node) ?? "")
    ? node.children[0]
    : CONVERSION.test(call?.name ?? "")
      ? call?.args[0]
      : undefined;
  if (inner) return variableBehind(unwrap(inner));
  const reads = call ? callReads(call) : /^(member_expression|subscript)/.test(node.type) ? environmentReads(node) : [];
  return reads.find(({ wrapper }) => !wrapper);
}

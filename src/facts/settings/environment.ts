import type { EnvDraft } from "../drafts.ts";
import {
  type Call,
  callOf,
  callsNamed,
  chainedCall,
  dottedName,
  memberOf,
  operatorOf,
  unwrap,
} from "../syntax/expressions.ts";
import { plainString } from "../syntax/literals.ts";
import { bindingOf, definitionOf, isFunction, parametersOf, resultOf } from "../syntax/scope.ts";
import type { Syntax } from "../syntax/tree.ts";
import { valueAt } from "../syntax/values.ts";
import type { Value } from "../value.ts";

const READER =
  /^(((os\.)?environ|Deno\.env)\.(get|setdefault|pop)|(os\.|System\.|std\.)?getenv|(os|syscall)\.(Getenv|LookupEnv)|(std\.)?env\.var(_os)?|Environment\.GetEnvironmentVariable)$/;
/** A project's own wrapper, or a library's: `getEnv`, `env_bool`, `envOr`, `env.int`. */
const WRAPPER = /(^|[._]|get|read|lookup)env(iron(ment)?|vars?)?($|[._A-Z])|[a-z]Env(Var)?($|[A-Z])/;
const WRITER = /^(must|un)?(set|put|add|append|with|remove|delete|clear|mock|stub|export|write|push)|_(set|remove)$/i;
const OR = /^(\|\||\?\?|or)$/;
const CONVERSION = /^(parseInt|parseFloat|Number|String|int|float)$/;

/** The default that the code around a read supplies: `?? x`, `or x`, `.unwrap_or(x)`, `cmp.Or(…, x)`. */
function fallbackAfter(read: Syntax): Syntax | undefined {
  const { parent } = read;
  if (!parent) return undefined;
  if (parent.children.length === 1 && unwrap(parent) !== parent) return fallbackAfter(parent);
  if (OR.test(operatorOf(parent) ?? "")) {
    const [left, right] = parent.children;
    const isCondition = /^(if|while)_/.test(
      parent.closest((node) => node.type !== "parenthesized_expression")?.type ?? "",
    );
    return left === read && !isCondition ? right : undefined;
  }
  const next = chainedCall(read);
  const [argument] = next?.args ?? [];
  if (next && /^unwrap_or(_else)?$/.test(next.name))
    return argument && isFunction(argument) ? resultOf(argument) : argument;
  if (next) return /^(ok|trim|strip|as_deref)$/.test(next.name) ? fallbackAfter(next.node) : undefined;
  const outer = callOf(parent.parent);
  if (outer?.args[0] !== read) return undefined;
  if (CONVERSION.test(outer.name)) return fallbackAfter(outer.node);
  return dottedName(outer.callee) === "cmp.Or" && outer.args.length === 2 ? outer.args[1] : undefined;
}

/** Go's `x := os.Getenv(…)`, followed by `if x == "" { x = … }`. */
function fallbackBelow(read: Syntax): Syntax | undefined {
  const statement = read.file.language === "go" ? read.parent?.parent : undefined;
  const variable = statement?.field("left")?.text;
  const check = statement?.next;
  if (!variable || check?.field("condition")?.text !== `${variable} == ""`) return undefined;
  const block = check.field("consequence");
  const [only, ...more] = (block?.child("statement_list") ?? block)?.children ?? [];
  return more.length === 0 && only?.field("left")?.text === variable ? only.field("right") : undefined;
}

function draft(read: Syntax, name: Value | undefined, given?: Syntax): EnvDraft[] {
  const stated = valueAt(given) === "" ? undefined : given;
  return name
    ? [{ line: read.line, name, default: valueAt(stated ?? fallbackAfter(read) ?? fallbackBelow(read)) }]
    : [];
}

function isWritten(node: Syntax): boolean {
  const { parent } = node;
  return (
    (/^assignment/.test(parent?.type ?? "") && parent?.field("left") === node) ||
    /^del(ete)? /.test(parent?.textBefore(node) ?? "")
  );
}

function isEnvironment(node: Syntax): boolean {
  const name = dottedName(definitionOf(node)) ?? "";
  if (/^(process\.env|Bun\.env|(os\.)?environ)$/.test(name)) return true;
  if (name !== "env") return false;
  const declaration = bindingOf(node)?.declaration;
  return (
    /\b(process\.env|process$)/.test(declaration?.text.slice(0, 2000) ?? "") ||
    (!declaration && /\benv\b[^;]{0,200}from ["'](node:)?process/.test(node.file.text.slice(0, 5000)))
  );
}

function destructured(pattern: Syntax | undefined): EnvDraft[] {
  return (pattern?.type === "object_pattern" ? pattern.children : []).flatMap((key) => {
    const name = key.type === "rest_pattern" ? undefined : (key.field("left") ?? key.field("key") ?? key).text;
    return name ? [{ line: key.line, name, default: valueAt((key.field("value") ?? key).field("right")) }] : [];
  });
}

/** Reads of the environment as an object: `process.env.X`, `os.environ["X"]`, `"X" in os.environ`. */
function propertyReads(word: Syntax): EnvDraft[] {
  const object = word.parent && memberOf(word.parent) && word.end === word.parent.end ? word.parent : word;
  const use = object.parent;
  if (!use || !/^env(iron)?$/.test(word.text) || !isEnvironment(object) || isWritten(use)) return [];
  const [first, second] = use.children;
  if (use.type.startsWith("subscript")) return first === object ? draft(use, valueAt(second)) : [];
  if (use.type === "variable_declarator") return destructured(use.field("name"));
  if (second === object && /\bin\s+$/.test(use.textBefore(object))) return draft(use, plainString(first));
  const name = use.type === "member_expression" ? memberOf(use)?.name : undefined;
  return callOf(use.parent)?.callee === use ? [] : draft(use, name);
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
  if (READER.test(fullName) || /^System\.getenv\(\)\.get(OrDefault)?$/.test(fullName)) {
    return draft(node, valueAt(args[0]), keywords.get("default") ?? args[1]);
  }
  const variable = args[0] && plainString(definitionOf(args[0]));
  // Rust's builders set a child process's variables with `.env(…)`.
  const sets = WRITER.test(name) || (name === "env" && !!receiver);
  if (sets || !WRAPPER.test(fullName) || !/^[A-Z][A-Z\d]*_[A-Z\d_]+$|^[A-Z]{4,}$/.test(variable ?? "")) return [];
  return draft(node, variable, wrapperDefault(call));
}

export function environmentReads(root: Syntax): EnvDraft[] {
  const objects = /^(javascript|typescript|tsx|python)$/.test(root.file.language) ? root.find(/\benv(?:iron)?\b/g) : [];
  const names = String.raw`\w{0,40}[eE]nv\w{0,40}|(?<=(?:env|environ|env\(\))(?:\.|::))\w{1,40}`;
  return [...objects.flatMap(propertyReads), ...callsNamed(root, names).flatMap(callReads)];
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
  if (call) return callReads(call)[0];
  return /^(member_expression|subscript)/.test(node.type) ? environmentReads(node)[0] : undefined;
}

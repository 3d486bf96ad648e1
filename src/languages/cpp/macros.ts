import { groupBy, memoized } from "../../base/collections.ts";
import type { Syntax } from "../../facts/syntax/tree.ts";
import type { Value } from "../../facts/value.ts";

const LITERAL = /^[ \t]*#[ \t]*define[ \t]+(\w+)[ \t]+(?:"([^"\\\n]*)"|(\d[\d.]*))?(.*)/gm;
const ONE_PARAMETER = /^[ \t]*#[ \t]*define[ \t]+(\w+)\((\w+)\)[ \t]+(\S+)[ \t]*$/gm;

const known = new WeakMap<object, Map<string | undefined, RegExpExecArray[]>>();

/** The literal behind a macro among joined strings, where the file defines it once. */
export function macroValue(node: Syntax): Value | undefined {
  // The grammar takes a name after the first string for an error.
  if (!/^(identifier|ERROR)$/.test(node.type) || node.parent?.type !== "concatenated_string") return undefined;
  const macros = memoized(known, node.file, () => groupBy(node.file.text.matchAll(LITERAL), ([, name]) => name));
  const [only, ...others] = macros.get(node.text) ?? [];
  const [, , text, number, rest = ""] = only ?? [];
  return others.length === 0 && /^\s*($|\/[/*])/.test(rest) ? (text ?? number) : undefined;
}

/** Leaves the bare name where a macro turns another's value into a string, since the parser takes no call among strings. */
export function withoutStringizing(text: string): string {
  const macros = [...text.matchAll(ONE_PARAMETER)];
  const quoting = new Set(macros.flatMap(([, name, parameter, body]) => (body === `#${parameter}` ? name : [])));
  const expanding = new Set(
    macros.flatMap(([, name, parameter, body = ""]) => (quoting.has(body.replace(`(${parameter})`, "")) ? name : [])),
  );
  if (expanding.size === 0) return text;
  return text.replace(/\b(\w+)\(([A-Z]\w*)\)/g, (call, name, argument) =>
    expanding.has(name) ? argument.padEnd(call.length) : call,
  );
}

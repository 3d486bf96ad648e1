import { escapeRegExp } from "../../base/text.ts";
import { CONVERSION, OR } from "../settings/fallbacks.ts";
import { docAbove } from "../syntax/comments.ts";
import { callOf, callsNamed, dottedName, isName, memberOf, operatorOf, unwrap } from "../syntax/expressions.ts";
import { plainString } from "../syntax/literals.ts";
import { bindingsOf, isFunction } from "../syntax/scope.ts";
import type { Syntax } from "../syntax/tree.ts";
import { firstOf, membersOf, valueAt } from "../syntax/values.ts";
import type { ListenerDraft } from "./drafts.ts";
import { statedDefault } from "./link.ts";

const ADDRESS_KEYS = ["port", "Addr"];
/** The calls whose last argument is the port of the address that they make. */
const ENDS_WITH_PORT = /^(Sprintf|JoinHostPort|Itoa|bind|from|new)$/;
const MAX_LISTENERS = 50;
const MAX_HOPS = 6;

/** The expression that gives an address its port when nothing overrides it. */
function portSource(node: Syntax): Syntax | undefined {
  const call = callOf(node);
  if (call?.receiver?.text === "flag" && call.args.length === 3) return call.args[1];
  // Express keeps a setting under a name.
  if (call?.name === "get" && plainString(call.args[0]) === "port")
    return callsNamed(node.root, "set").find(({ args }) => plainString(args[0]) === "port")?.args[1];
  if (call && CONVERSION.test(call.name)) return call.args[0];
  if (call && ENDS_WITH_PORT.test(call.name)) return call.args.at(-1);
  if (call) return /^(unwrap|expect|parse|clone|to_\w+)$/.test(call.name) ? call.receiver : undefined;
  const operator = operatorOf(node) ?? "";
  if (OR.test(operator) || operator === "+" || /^(tuple|unary)(_expression)?$/.test(node.type))
    return node.children.at(-1);
  // A later assignment is a fallback only where it tests that the variable is empty.
  const [first, ...later] = bindingsOf(node);
  const isFallback = ({ declaration }: { declaration: Syntax }): boolean =>
    /^\w+ == (0|"")$/.test(declaration.closest(({ type }) => type === "if_statement")?.field("condition")?.text ?? "");
  return later.every(isFallback) ? (later.at(-1) ?? first)?.value : undefined;
}

function sourcesOf(node: Syntax | undefined, hops = 0): Syntax[] {
  const inner = node && unwrap(node);
  return inner && hops < MAX_HOPS ? [inner, ...sourcesOf(portSource(inner), hops + 1)] : [];
}

/** The name of the setting that an expression reads: a member, a variable or a key. */
function settingName(node: Syntax): string | undefined {
  const key = node.type.startsWith("subscript") ? node.children[1] : callOf(node)?.args[0];
  const name = plainString(key) ?? memberOf(node)?.name ?? dottedName(node);
  return /^[a-z][\w.-]{0,60}$/i.test(name ?? "") ? name : undefined;
}

/** The default that the comment on a field states, where the file declares only one field of that name. */
function documented(root: Syntax, field: string | undefined): string[] {
  const names = field ? root.find(new RegExp(`\\b${escapeRegExp(field)}: `, "g")) : [];
  const [only, ...more] = names.flatMap(({ parent }) => (parent?.type === "field_declaration" ? [parent] : []));
  return [(only && more.length === 0 && statedDefault(docAbove(only))) || []].flat();
}

function listenerAt(root: Syntax, line: number, address: Syntax | undefined): ListenerDraft {
  const sources = sourcesOf(address);
  // A function that is given its address stands for the call of it.
  if (address && bindingsOf(address)[0]?.parameter !== undefined && sources.length === 1 && /^addr/i.test(address.text))
    return { line, addresses: [] };
  const setting = sources.map(settingName).findLast(Boolean);
  return {
    line,
    setting,
    addresses: [...sources.flatMap((each) => valueAt(each) ?? []), ...documented(root, setting)],
  };
}

export function listenersIn(root: Syntax): ListenerDraft[] | undefined {
  const { listens } = root.file.dialect;
  if (!listens) return undefined;
  const started = root
    .find(listens)
    .filter(isName)
    .slice(0, MAX_LISTENERS)
    .map((name) => {
      const made = name.closest((node) => !!callOf(node) || node.type === "composite_literal");
      const { args = [], keywords = new Map(), receiver = made } = callOf(made) ?? {};
      const named = [keywords, membersOf(args[0]), membersOf(receiver)].map((each) => firstOf(each, ...ADDRESS_KEYS));
      const binds = callsNamed(name.closest(isFunction) ?? name, "bind");
      const bound = name.text === "new" && binds.length === 1 ? binds[0]?.args[0] : undefined;
      // A server's own method for TLS takes only a certificate and a key.
      const first = name.text.endsWith("TLS") && args.length < 3 ? undefined : args[0];
      return listenerAt(root, name.line, [...named, bound, first].find(Boolean));
    });
  const assigned = root
    .find(/(?<=\b(?:srv|[sS]erver)\.)Addr = /g)
    .slice(0, MAX_LISTENERS)
    .flatMap((name) => {
      const address = name.closest(({ type }) => type === "assignment_statement")?.field("right");
      return address ? [listenerAt(root, name.line, address)] : [];
    });
  return started.length + assigned.length > 0 ? [...started, ...assigned] : undefined;
}

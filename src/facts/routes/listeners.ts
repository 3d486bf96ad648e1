import { CONVERSION, OR } from "../settings/fallbacks.ts";
import { callOf, chainFrom, dottedName, isName, memberOf, operatorOf, unwrap } from "../syntax/expressions.ts";
import { plainString } from "../syntax/literals.ts";
import { bindingsOf } from "../syntax/scope.ts";
import type { Syntax } from "../syntax/tree.ts";
import { firstOf, membersOf, valueAt } from "../syntax/values.ts";
import type { ListenerDraft } from "./drafts.ts";

const ADDRESS_KEYS = ["port", "Addr"];
/** The calls whose last argument is the port of the address that they make. */
const ENDS_WITH_PORT = /^(Sprintf|JoinHostPort|Itoa|bind|from|new)$/;
const MAX_HOPS = 6;

/** The expression that gives an address its port when nothing overrides it. */
function portSource(node: Syntax): Syntax | undefined {
  const call = callOf(node);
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

function listenerAt(line: number, address: Syntax | undefined): ListenerDraft {
  const sources = sourcesOf(address);
  return {
    line,
    addresses: sources.flatMap((each) => valueAt(each) ?? []),
    setting: sources.map(settingName).findLast(Boolean),
  };
}

export function listenersIn(root: Syntax): ListenerDraft[] | undefined {
  const { listens } = root.file.dialect;
  if (!listens) return undefined;
  const started = root
    .find(listens)
    .filter(isName)
    .map((name) => {
      const made = name.closest((node) => !!callOf(node) || node.type === "composite_literal");
      const { args = [], keywords = new Map(), receiver = made } = callOf(made) ?? {};
      const named = [keywords, membersOf(args[0]), membersOf(receiver)].map((each) => firstOf(each, ...ADDRESS_KEYS));
      const bound = made && chainFrom(made).settings.get("bind")?.[0];
      return listenerAt(name.line, [...named, bound, args[0]].find(Boolean));
    });
  const assigned = root.find(/(?<=\b(?:srv|[sS]erver)\.)Addr = /g).flatMap((name) => {
    const address = name.closest(({ type }) => type === "assignment_statement")?.field("right");
    return address ? [listenerAt(name.line, address)] : [];
  });
  return started.length + assigned.length > 0 ? [...started, ...assigned] : undefined;
}

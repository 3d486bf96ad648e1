import { ROOT, type RouteDraft, type RoutesDraft } from "../../facts/routes/drafts.ts";
import { type Call, callOf, callsNamed } from "../../facts/syntax/expressions.ts";
import { plainString } from "../../facts/syntax/literals.ts";
import { isFunction } from "../../facts/syntax/scope.ts";
import type { Syntax } from "../../facts/syntax/tree.ts";
import { valueAt } from "../../facts/syntax/values.ts";
import type { Value } from "../../facts/value.ts";

/** `[Type::class, "method"]`, `"Type@method"`, `Type::class . ":method"` or a class that is itself called. */
export function handlerName(node: Syntax | undefined): string | undefined {
  const text = node && !/function/.test(node.type) ? node.text.slice(0, 200) : "";
  const [, type, method] = /(\w+)(?:::class, *["']|::class *\. *["']:|[@:])(\w+)/.exec(text) ?? [];
  return type ? `${type}.${method}` : /(\w+)::class$/.exec(text)?.[1];
}

/** The paths of the groups around a call, where the outermost is on the application. */
function prefixOf({ node, receiver }: Call): Value[] | undefined {
  const owner = node.closest((outer) => isFunction(outer) || outer.type.startsWith("anonymous_function"));
  const group = callOf(owner?.parent?.parent?.parent);
  if (group?.name !== "group") return receiver?.text === "$app" ? [] : undefined;
  const outer = prefixOf(group);
  return outer && [...outer, valueAt(group.args[0]) ?? null];
}

/** Slim's routes and groups. An application with a base path of its own is a second one, such as an installer. */
export function slimRoutes(root: Syntax): RoutesDraft | undefined {
  if (root.file.mentions(/setBasePath\([^\n]{0,200}["']\/\w/)) return undefined;
  const routes = callsNamed(root, "get|post|put|patch|delete|any|map").flatMap((call): RouteDraft[] => {
    const [first, handler] = call.name === "map" ? call.args.slice(1) : call.args;
    const path = plainString(first);
    const prefix = handler && path !== undefined && /^(\[?\/|$)/.test(path) ? prefixOf(call) : undefined;
    if (!prefix || !/^\$\w+$/.test(call.receiver?.text ?? "")) return [];
    const methods = call.name === "map" ? (call.args[0]?.text.match(/[A-Z]{3,7}/g) ?? []) : [call.name.toUpperCase()];
    return methods.map((method) => ({
      router: ROOT,
      line: call.node.line,
      method,
      // Slim joins a group's pattern and a route's as they are.
      path: [{ operator: "join", parts: [...prefix, path ?? null] }],
      handler: handlerName(handler),
    }));
  });
  return { routes, mounts: [] };
}

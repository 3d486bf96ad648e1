import { ROOT, type RouterRef, type RoutesDraft, UNNAMED } from "../../facts/routes/drafts.ts";
import { type Call, callOf, callsNamed, dottedName, elementsOf } from "../../facts/syntax/expressions.ts";
import { plainString } from "../../facts/syntax/literals.ts";
import { bindingsOf, isClass } from "../../facts/syntax/scope.ts";
import type { Syntax } from "../../facts/syntax/tree.ts";
import { firstOf, valueAt } from "../../facts/syntax/values.ts";
import type { Value } from "../../facts/value.ts";

interface Place {
  router: RouterRef;
  prefix: Value[];
}

/** The path that a regular expression matches, where it has no more than groups. `mark` writes each group. */
export function plainPath(pattern: string | undefined, mark: (name?: string) => string): Value {
  const path = pattern
    ?.slice(0, 500)
    .replace(/\(\?:[^()]*\)\?/g, "")
    .replace(/^\^|\$$/g, "")
    .replace(/(?<=\/)\?$/, "")
    .replace(/\((?:\?P<(\w+)>|(?!\?))[^()]*\)/g, (_, name?: string) => mark(name))
    .replace(/\\([.-])/g, "$1");
  return path !== undefined && /^[\w/<>{}.-]*$/.test(path) ? path : null;
}

function listNamed(name: Syntax): RouterRef {
  const scope = bindingsOf(name)[0]?.scope;
  return scope?.parent ? `@${scope.start}:${name.text}` : `=${dottedName(name)}`;
}

function isApplication({ node, name }: Call): boolean {
  if (name !== "__init__") return /^(Starlette|FastAPI|Application)$/.test(name);
  return /\bApplication\b/.test(node.closest(isClass)?.field("superclasses")?.text ?? "");
}

/** Where the routes of a list, or of an element of one, are served. */
function placeOf(node: Syntax): Place | undefined {
  const holder = node.closest(({ type }) => !/^(list|list_splat|binary_operator|\w*argument\w*)$/.test(type));
  const target = holder?.type.endsWith("assignment") ? holder.field("left") : undefined;
  if (target) return { router: listNamed(target), prefix: [] };
  const call = callOf(holder);
  if (!call) return undefined;
  if (isApplication(call)) return { router: ROOT, prefix: [] };
  if (call.receiver && /^(append|extend)$/.test(call.name)) return { router: listNamed(call.receiver), prefix: [] };
  const outer = /^(Mount|Router)$/.test(call.name) ? placeOf(call.node) : undefined;
  const prefix = call.name === "Mount" ? [valueAt(call.args[0] ?? call.keywords.get("path")) ?? null] : [];
  return outer && { ...outer, prefix: [...outer.prefix, ...prefix] };
}

function namesIn(node: Syntax | undefined): Syntax[] {
  if (node && /^(list|list_splat|binary_operator)$/.test(node.type)) return node.children.flatMap(namesIn);
  return node && dottedName(node) ? [node] : [];
}

/** Starlette's lists of `Route` and `Mount`, and Tornado's lists of patterns and handlers. */
export function listedRoutes(root: Syntax): RoutesDraft {
  const draft: RoutesDraft = { routes: [], mounts: [] };
  const add = (node: Syntax, path: Value, view: Syntax | undefined, methods?: string[]): void => {
    const place = placeOf(node);
    const handler = dottedName(view);
    if (!place || !handler || /\b(StaticFile|Redirect)Handler$/.test(handler)) return;
    const named = !methods && /(^|\.)[A-Z]\w*$/.test(handler);
    for (const method of methods ?? [named ? "ANY" : "GET"]) {
      const route = { line: node.line, method: method.toUpperCase(), handler, isClass: named };
      draft.routes.push({ ...route, router: place.router, path: [...place.prefix, path] });
    }
  };
  for (const { node, args, keywords } of callsNamed(root, "Route")) {
    const methods = keywords.get("methods")?.text.match(/(?<=["'])[A-Za-z]{3,7}/g) ?? undefined;
    add(node, valueAt(args[0] ?? keywords.get("path")) ?? null, args[1] ?? keywords.get("endpoint"), methods);
  }
  for (const start of root.file.mentions(/\btornado\b/) ? root.find(/r?["']\^?\//g) : []) {
    const holder = start.closest(({ type }) => !/^(string|argument_list)$/.test(type));
    const call = callOf(holder);
    const [pattern, view] = /^(url|URLSpec)$/.test(call?.name ?? "")
      ? (call?.args ?? [])
      : (holder?.type === "tuple" && elementsOf(holder)) || [];
    const path = plainPath(plainString(pattern), (name) => (name ? `{${name}}` : UNNAMED));
    if (holder && pattern?.start === start.start) add(holder, path, view);
  }
  for (const call of callsNamed(root, "Starlette|FastAPI|Application|__init__|Mount")) {
    if (call.name !== "Mount" && !isApplication(call)) continue;
    const first = call.args.find(({ text }) => text !== "self");
    const given = firstOf(call.keywords, "routes", "handlers") ?? (call.name === "Mount" ? undefined : first);
    for (const name of namesIn(given)) {
      const place = placeOf(name);
      if (place) draft.mounts.push({ parent: place.router, child: listNamed(name), prefix: place.prefix });
    }
  }
  return draft;
}

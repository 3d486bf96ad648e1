import { merged, ROOT, type RoutesDraft } from "../../facts/routes/drafts.ts";
import { type RouterRules, Routers } from "../../facts/routes/routers.ts";
import { callOf, callsNamed, dottedName } from "../../facts/syntax/expressions.ts";
import { plainString } from "../../facts/syntax/literals.ts";
import type { Syntax } from "../../facts/syntax/tree.ts";
import { firstOf, valueAt } from "../../facts/syntax/values.ts";
import type { Value } from "../../facts/value.ts";

const RULES: RouterRules = {
  makes({ name, keywords }) {
    if (/^(FastAPI|Flask|Quart)$/.test(name)) return { isRoot: true };
    return /^(APIRouter|Blueprint)$/.test(name)
      ? { isRoot: false, prefix: firstOf(keywords, "prefix", "url_prefix") }
      : undefined;
  },
  rootTypes: /^(FastAPI|Flask)$/,
};

/** A member of a settings object is looked up by its own name. */
function prefixOf(node: Syntax | undefined): Value | undefined {
  const name = dottedName(node);
  return name?.includes(".") ? { constant: name } : valueAt(node);
}

/** FastAPI and Flask. */
function decoratedRoutes(root: Syntax): RoutesDraft {
  const routers = new Routers(root, RULES);
  for (const { node, name, receiver, args, keywords } of callsNamed(
    root,
    "get|post|put|patch|delete|route|api_route",
  )) {
    const handler = node.parent?.type === "decorator" ? node.parent.parent?.field("definition") : undefined;
    const listed = keywords.get("methods")?.text.match(/[A-Za-z]{3,7}/g);
    for (const method of handler ? (listed ?? [name.endsWith("route") ? "GET" : name]) : []) {
      routers.add(routers.of(receiver), { at: node, method, path: valueAt(args[0] ?? keywords.get("path")), handler });
    }
  }
  for (const { receiver, args, keywords } of callsNamed(root, "include_router|register_blueprint")) {
    const child = routers.of(args[0] ?? keywords.get("router"));
    routers.mount(routers.of(receiver), child?.ref, prefixOf(firstOf(keywords, "prefix", "url_prefix")));
  }
  return routers.finish();
}

/** The path that a regular expression of Django's matches, where it has no more than named groups. */
function plainPath(pattern: string | undefined): Value {
  const path = pattern
    ?.replace(/^\^|\??\$$/g, "")
    .replace(/\(\?P<(\w+)>[^()]*\)/g, "<$1>")
    .replaceAll("\\.", ".");
  return path !== undefined && /^[\w/<>.-]*$/.test(path) ? path : null;
}

/** Django's `urlpatterns`, and the setting that names the first of them. Its views answer any method. */
function urlPatterns(root: Syntax): RoutesDraft {
  const draft: RoutesDraft = { routes: [], mounts: [] };
  const first = plainString(root.find(/^ROOT_URLCONF\b/gm)[0]?.parent?.field("right"));
  if (first) draft.mounts.push({ parent: ROOT, child: `>${first}`, prefix: [] });
  if (!root.file.mentions(/^urlpatterns\b/m)) return draft;
  const add = ({ line }: Syntax, path: Value[], view: Syntax | undefined): void => {
    draft.routes.push({ router: ">", line, method: "ANY", path, handler: dottedName(view) });
  };
  // REST framework's routers give each view set the paths below its name.
  const addViewSets = (urls: string | undefined, prefix: Value[]): void => {
    for (const { node, receiver, args } of callsNamed(root, "register"))
      if (`${receiver?.text}.urls` === urls) add(node, [...prefix, plainPath(plainString(args[0])), "*"], args[1]);
  };
  addViewSets(/^urlpatterns \+?= (\w+\.urls)$/m.exec(root.text)?.[1], []);
  for (const { node, name, args } of callsNamed(root, "path|re_path|url")) {
    const [path, view] = args;
    // A list under another name, or inside an `include`, has a prefix that is not followed.
    const holder = node.parent?.closest(({ type }) => type !== "binary_operator");
    if (!view || holder?.field("left")?.text !== "urlpatterns" || node.closest(({ type }) => type === "if_statement"))
      continue;
    const call = callOf(view);
    const prefix = [name === "path" ? (valueAt(path) ?? null) : plainPath(plainString(path))];
    const module = plainString(call?.args[0]);
    if (call?.name !== "include") add(node, prefix, call ? call.receiver : view);
    else if (!module) addViewSets(dottedName(call.args[0]), prefix);
    else {
      const foreign = { line: node.line, summary: `The routes of \`${module}\`.` };
      draft.mounts.push({ parent: ">", child: `>${module}`, prefix, foreign });
    }
  }
  return draft;
}

export function routes(root: Syntax): RoutesDraft | undefined {
  const mayRoute = root.file.mentions(/\b(fastapi|flask|quart)\b|@\w+\.(route|get|post)\(|include_router/);
  return merged(mayRoute ? decoratedRoutes(root) : undefined, urlPatterns(root));
}

import { type MountDraft, ROOT, type RouteDraft, type RouterRef, type RoutesDraft } from "../../facts/routes/drafts.ts";
import { docAbove } from "../../facts/syntax/comments.ts";
import { callOf } from "../../facts/syntax/expressions.ts";
import { plainString } from "../../facts/syntax/literals.ts";
import type { Syntax } from "../../facts/syntax/tree.ts";
import type { Value } from "../../facts/value.ts";

const application = (name: string): RouterRef => `.sinatra:${name.replace(/\.new\b.*/s, "").replace(/.*::/s, "")}`;

function routesIn(block: Syntax | undefined, router: RouterRef, prefix: Value[]): RouteDraft[] {
  return (block?.children ?? []).flatMap((node) => {
    const call = callOf(node);
    const body = node.field("block");
    if (!call || call.receiver || !body) return [];
    const path = [...prefix, call.args[0] ? (plainString(call.args[0])?.replace(/\/\?$/, "") ?? null) : ""];
    if (call.name === "namespace") return routesIn(body.field("body"), router, path);
    if (!/^(get|post|put|patch|delete)$/.test(call.name)) return [];
    return [{ router, line: node.line, method: call.name.toUpperCase(), path, summary: docAbove(node) }];
  });
}

/** Rack's `map "/path" do run App end`. A path that comes from a setting moves the whole site, and is not shown. */
function mapped(root: Syntax): MountDraft[] {
  return root.find(/\brun[ (][A-Z]/g).flatMap((name) => {
    const [app] = callOf(name.parent)?.args ?? [];
    const prefix: Value[] = [];
    for (let outer = name.parent; outer; outer = outer.parent) {
      const call = callOf(outer);
      if (call?.name === "map") prefix.unshift(plainString(call.args[0]) ?? "");
    }
    return app && prefix.length > 0 ? [{ parent: ROOT, child: application(app.text), prefix }] : [];
  });
}

/** Rails's `mount App => "/path"`, and Rack's `URLMap`, put an application below a path that is not followed. */
function mountedElsewhere(root: Syntax): MountDraft[] {
  const names = root.text.matchAll(/^[ \t]{0,40}mount[ (]([A-Z][\w:]*)|["']\/[\w/-]{1,80}["'] *=> *([A-Z][\w:]*)/gm);
  return Array.from(names, ([, one, other]) => ({
    parent: ROOT,
    child: application(one ?? other ?? ""),
    prefix: [null],
  }));
}

/** The routes of a classic Sinatra application, and of the classes of a modular one. */
export function sinatraRoutes(root: Syntax): RoutesDraft {
  const classes = root.find(/\bclass [\w:]{1,100} *< *(?:::)?Sinatra::(?:Base|Application)\b/g);
  const own = classes.flatMap((type) => routesIn(type.field("body"), application(type.field("name")?.text ?? ""), []));
  const isClassic = root.file.mentions(/^(get|post|namespace)[ (]["']\//m) && !/(^|\/)config\//.test(root.file.path);
  const routes = [...own, ...(isClassic ? routesIn(root, application("Application"), []) : [])];
  const presumed = [...new Set(routes.map(({ router }) => router))].map(
    (child): MountDraft => ({ parent: ROOT, child, prefix: [], presumed: true }),
  );
  const mounts = root.file.mentions(/\bmount\b|URLMap/) ? mountedElsewhere(root) : [];
  return { routes, mounts: [...presumed, ...mapped(root), ...mounts] };
}

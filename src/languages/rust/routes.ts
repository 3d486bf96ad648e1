import { type MountDraft, merged, ROOT, type RouteDraft, type RoutesDraft } from "../../facts/routes/drafts.ts";
import { callsNamed, chainOf, dottedName } from "../../facts/syntax/expressions.ts";
import { plainString } from "../../facts/syntax/literals.ts";
import type { Syntax } from "../../facts/syntax/tree.ts";

// Which router a nested one is cannot be followed. So routes are known only in a project that nests none under a path.
const ROUTER = ".rust";
const VERB = /^(get|post|put|patch|delete)$/;

/** actix-web's and Rocket's `#[get("/path")]`. */
function marked(root: Syntax): RouteDraft[] {
  return root.find(/#\[(?:get|post|put|patch|delete)\("\//g).flatMap((node) => {
    const [, verb, path] = /^#\[(\w+)\("([^"?]*)/.exec(node.text) ?? [];
    return verb && path ? [{ router: ROUTER, line: node.line, method: verb.toUpperCase(), path: [path] }] : [];
  });
}

/** axum's `.route("/path", get(show).post(add))`, and actix-web's `.route("/path", web::get().to(show))`. */
function added(root: Syntax): RouteDraft[] {
  return callsNamed(root, "route").flatMap(({ args: [first, handlers] }) => {
    const path = plainString(first);
    return first && path?.startsWith("/")
      ? chainOf(handlers)
          .filter(({ name }) => VERB.test(name))
          .map(({ name, args }) => ({
            router: ROUTER,
            line: first.line,
            method: name.toUpperCase(),
            path: [path],
            handler: dottedName(args[0]),
          }))
      : [];
  });
}

export function routes(root: Syntax): RoutesDraft | undefined {
  if (!root.file.mentions(/\b(axum|actix_web|rocket)\b/)) return undefined;
  const tests = root.find(/#\[cfg\(test\)\]\s*mod /g)[0]?.line ?? Infinity;
  const isOwn = ({ line }: { line: number }): boolean => line < tests;
  const nested = callsNamed(root, "nest|scope|mount")
    .filter(({ node, args }) => isOwn(node) && !/^\/?$/.test(plainString(args[0]) ?? "?"))
    .map((): MountDraft => ({ parent: ROOT, child: "=?", prefix: [null] }));
  const own = [...marked(root), ...added(root)].filter(isOwn);
  const presumed = own.length > 0 ? [{ parent: ROOT, child: ROUTER, prefix: [], presumed: true }] : [];
  return merged({ routes: own, mounts: [...nested, ...presumed] });
}

import { type ControllerRules, controllerRoutes } from "../../facts/routes/controllers.ts";
import { merged, ROOT, type RoutesDraft } from "../../facts/routes/drafts.ts";
import { callOf, callsNamed } from "../../facts/syntax/expressions.ts";
import { definitionOf } from "../../facts/syntax/scope.ts";
import type { Syntax } from "../../facts/syntax/tree.ts";
import { valueAt } from "../../facts/syntax/values.ts";
import type { Value } from "../../facts/value.ts";
import { summaryOf } from "./outline.ts";

const MAX_DEPTH = 20;

const CONTROLLERS: ControllerRules = {
  paths: /^Route$/,
  verbs: /^Http(Get|Post|Put|Patch|Delete|Head)$/,
  doc: summaryOf,
  join(outer, own, { type, method }) {
    if (typeof outer !== "string" || typeof own !== "string") return [null];
    if (/^~?\//.test(own)) return [own.replace("~", "")];
    // Without a template of its own, a controller follows a convention or a base class that is set elsewhere.
    if (!outer) return [null];
    const fill = (path: string): string =>
      path
        .replace(/\[controller\]/i, type.replace(/Controller$/, ""))
        .replace(/\[action\]/i, method.replace(/Async$/, ""));
    return [fill(outer), fill(own)];
  },
};

/** The value that a local variable of this name is given, where the file gives it only one. */
function localValue(name: Syntax): Syntax | undefined {
  const { root } = name;
  const declared = /^\w+$/.test(name.text) ? root.find(new RegExp(`(?<=\\w )${name.text}(?= =[^>=])`, "g")) : [];
  return declared.length === 1 ? declared[0]?.parent?.children.at(-1) : undefined;
}

/** The prefix of a minimal API's receiver: none for the application, and unknown for a group that is passed in. */
function prefixOf(node: Syntax | undefined, depth = 0): Value[] {
  const call = node && callOf(definitionOf(node));
  if (!node || depth > MAX_DEPTH) return [null];
  if (!call) return node.text === "app" ? [] : prefixOf(localValue(node), depth + 1);
  if (call.name === "Build") return [];
  return [...prefixOf(call.receiver, depth + 1), ...(call.name === "MapGroup" ? [valueAt(call.args[0]) ?? null] : [])];
}

export function routes(root: Syntax): RoutesDraft | undefined {
  const minimal = callsNamed(root, "Map(?:Get|Post|Put|Patch|Delete)").map(({ node, name, receiver, args }) => ({
    router: ROOT,
    line: node.line,
    method: name.slice("Map".length).toUpperCase(),
    path: [...prefixOf(receiver), valueAt(args[0]) ?? null],
  }));
  return merged(
    { routes: minimal, mounts: [] },
    root.file.mentions(/\[(Http|Route)/) ? controllerRoutes(root, CONTROLLERS) : undefined,
  );
}

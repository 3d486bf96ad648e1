import { escapeRegExp } from "../../base/text.ts";
import { collectFacts } from "../../facts/collect.ts";
import type { RouteFact } from "../../facts/types.ts";
import { code } from "../../markdown/render.ts";
import { isOwnCode } from "../code/scope.ts";
import { mentionsOf } from "../docs/page.ts";
import type { Inquiry, Stale } from "../inquiry.ts";

const REQUEST =
  /(?<=(?:\b(?:GET|POST|PUT|PATCH|DELETE)\W{1,6}|(?:localhost|127\.0\.0\.1|0\.0\.0\.0):\d{2,5}|`))\/[\w{}:<>./-]*[\w}>]/g;

function matches({ path }: RouteFact, written: string): boolean {
  const segments = path
    .replace(/\/$/, "")
    .split("/")
    .map((segment) => (/\*|\.{3}/.test(segment) ? ".*" : /^[:{<[]/.test(segment) ? "[^/]+" : escapeRegExp(segment)));
  return new RegExp(`^${segments.join("/")}/?$`).test(written);
}

/** Paths that the docs request, that a route answered before a change and that none answers now. */
export async function staleRoutes({ pages, now, timeline }: Inquiry): Promise<Stale[]> {
  const mentions = mentionsOf(pages, REQUEST);
  const segments = new Set(mentions.flatMap(({ text }) => text.split("/")).filter(Boolean));
  const namesOne = (line: string): boolean =>
    /rout|mapping|prefix|path|\b(get|post|put|patch|delete|use|resources?)\b/i.test(line) &&
    [...line.matchAll(/["'/:]([\w-]+)/g)].some(([, word = ""]) => segments.has(word));
  const stale: Stale[] = [];
  for (const step of mentions.length > 0 ? timeline.latest : []) {
    const change = await step.open();
    if (
      !(await change.lines()).some(({ file, removed }) => isOwnCode(file) && removed.some(({ text }) => namesOne(text)))
    )
      continue;
    // A prefix may be set anywhere, so the whole project is read.
    const current = (await now.facts()).of("route");
    const before =
      current.length > 0 ? (await collectFacts(change.before, { cacheFolder: now.cacheFolder })).of("route") : [];
    // Routes do not go all at once: they are declared in a way that is not followed.
    if (current.length * 2 < before.length) continue;
    for (const mention of mentions) {
      const was = before.find((route) => matches(route, mention.text));
      if (!was || current.some((route) => matches(route, mention.text))) continue;
      const moved = current.filter(
        ({ handler, method }) => handler && handler === was.handler && method === was.method,
      );
      const replacement = moved.length === 1 && mention.text === was.path ? moved[0]?.path : undefined;
      const message = `${code(was.path)} is ${moved.length === 1 ? `now ${code(moved[0]?.path ?? "")}` : "no longer a route"}.`;
      stale.push({ ...mention, kind: "route", step, message, replacement, evidence: change.cite(was) });
    }
  }
  return stale;
}

import { escapeRegExp } from "../../base/text.ts";
import { code } from "../../markdown/render.ts";
import type { Present } from "../code/present.ts";
import { isComment, isImport } from "../code/roles.ts";
import { isOwnCode } from "../code/scope.ts";
import { around, isUsed } from "../code/source.ts";
import { keyOf } from "../code/words.ts";
import { mentionsOf, placeOf, sidesOf } from "../docs/page.ts";
import type { Inquiry, Stale } from "../inquiry.ts";

/** A call that binds a string to a handler, as a router's and a chat bot's do. */
const BINDING =
  /(?:rout|handle|mapping|command|\bpath|\b(?:get|post|put|patch|delete))\w*\(\s*["'](\/?[a-z][\w/-]*)["']\s*,\s*(?![\s"'\d])/i;
const REQUESTS = /(\b(GET|POST|PUT|PATCH|DELETE)\W{1,6}|(localhost|127\.0\.0\.1):\d{2,5}|`)$/;

/** Whether the code has a string or a symbol that may be, or end in, this part of a path. A package's address is none. */
async function hasPart(part: string, now: Present): Promise<boolean> {
  const tokens = (await now.hasLiteral(part)) ? await now.find(keyOf(part)) : undefined;
  return (
    !!tokens &&
    (tokens.length === 0 ||
      tokens.some(
        (token) =>
          isOwnCode(token.source.file) &&
          isUsed(token) &&
          !isImport(token) &&
          (token.zone !== "code" || /[:/]$/.test(around(token).left)),
      ))
  );
}

/** Routes and chat commands that no parser read, where the string that named them is gone from the code. */
export async function staleRouteStrings({ pages, now, timeline }: Inquiry): Promise<Stale[]> {
  const stale: Stale[] = [];
  for (const step of timeline.latest) {
    const change = await step.open();
    for (const { file, removed, after } of (await change.lines()).filter((diff) => isOwnCode(diff.file))) {
      for (const { line, text } of removed) {
        const bound = isComment(text) ? undefined : BINDING.exec(text)?.[1];
        if (!bound || (!/^\/|\/$/.test(bound) && !/command/i.test(text))) continue;
        const path = `/${bound.replace(/^\/|\/$/g, "")}`;
        const mentions = mentionsOf(pages, new RegExp(`${escapeRegExp(path)}(?!/?[\\w.{:<-])`, "g")).filter(
          (mention) => REQUESTS.test(sidesOf(mention).left) && placeOf(mention).form !== "target",
        );
        // A path may now be put together from its parts.
        if (mentions.length === 0 || (await hasPart(path.replace(/.*\//, ""), now))) continue;
        // A server that went as a whole may have moved into a dependency.
        const isHint = !after;
        const message = `The code no longer has ${code(path)}.`;
        for (const mention of mentions)
          stale.push({ ...mention, kind: "route", step, isHint, message, evidence: change.cite({ file, line }) });
      }
    }
  }
  return stale;
}

import { posix } from "node:path";
import { type Mention, mentionsOf, placeOf } from "../docs/page.ts";
import type { Inquiry, Stale } from "../inquiry.ts";
import { fateOf } from "../trace/fate.ts";
import { pathTracer } from "../trace/paths.ts";

const ENTRY = /(?<=(?:[├└]─+|[|`+]--) ?)[\w.@-]+(?:\/[\w.@-]+)*/g;

/** Each entry of a drawn tree with its path, which the entries that stand further left above it lead to. */
function withPaths(entries: readonly Mention[]): { mention: Mention; path: string; tree: string }[] {
  let open: { column: number; name: string; tree: string }[] = [];
  return entries.map((mention) => {
    const { page, start, text } = mention;
    const column = start - page.lines.startOf(page.lines.lineAt(start));
    const tree = `${placeOf(mention).block.start} ${page.file}`;
    open = [...open.filter((each) => each.tree === tree && each.column < column), { column, name: text, tree }];
    return { mention, tree, path: open.map(({ name }) => name).join("/") };
  });
}

/** Deleted or moved files in a drawing of the repository's folders. A tree is of a folder that has most of its entries. */
export async function staleTreeEntries(inquiry: Inquiry): Promise<Stale[]> {
  const { pages, now, timeline } = inquiry;
  const deleted = timeline.steps.flatMap((step) => step.deleted);
  const names = new Set(deleted.flatMap((path) => path.split("/")));
  const drawn = pages.filter((page) => mentionsOf([page], ENTRY).some(({ text }) => names.has(posix.basename(text))));
  const entries = withPaths(mentionsOf(drawn, ENTRY).filter((mention) => placeOf(mention).form === "fence"));
  const stale: Stale[] = [];
  const renamed: string[] = [];
  for (const { mention, path, tree } of entries.filter((entry) => names.has(posix.basename(entry.path)))) {
    const gone = deleted.map((file) => `/${file}/`).find((file) => file.includes(`/${path}/`));
    const root = gone?.slice(1, gone.indexOf(`/${path}/`) + 1) ?? "";
    const siblings = entries.filter((entry) => entry.tree === tree);
    const present = siblings.filter((entry) => now.snapshot.has(root + entry.path)).length;
    if (!gone || present < 3 || present * 3 < siblings.length * 2) continue;
    const verdict = (await fateOf(pathTracer(inquiry), root + path))?.verdict;
    if (!verdict) continue;
    // What moved with its folder is right once the folder is.
    if (
      renamed.includes(`${tree} ${verdict.replacement}`.replace(/\/[^/]*$/, "")) &&
      verdict.replacement?.endsWith(`/${mention.text}`)
    )
      continue;
    renamed.push(`${tree} ${verdict.replacement}`);
    const isInPlace = verdict.replacement && posix.dirname(verdict.replacement) === posix.dirname(root + path);
    const name = posix.join(posix.dirname(mention.text), posix.basename(verdict.replacement ?? ""));
    stale.push({ ...mention, ...verdict, replacement: isInPlace ? name : undefined });
  }
  return stale;
}

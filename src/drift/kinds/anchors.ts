import { posix } from "node:path";
import { memoized } from "../../base/collections.ts";
import { code } from "../../markdown/render.ts";
import { folderOf, isMarkdown } from "../../repo/paths.ts";
import type { Snapshot } from "../../repo/snapshot.ts";
import { anchorKey, overlap, wordsOf } from "../code/words.ts";
import { type AnchorLink, anchorLinksOf } from "../docs/anchor-links.ts";
import { outlineOf } from "../docs/headings.ts";
import { placeOf } from "../docs/page.ts";
import type { Inquiry, Stale } from "../inquiry.ts";
import type { Change } from "../past/change.ts";
import { fateOf, type Loss, type Tracer } from "../trace/fate.ts";

type Outline = ReturnType<typeof outlineOf>;
type OutlineReader = (snapshot: Snapshot, file: string) => Promise<Outline>;

const SAME_SECTION = 0.7;
const MIN_WORDS = 5;
// A site generator may bring in headings from another file or from the code.
const INCLUDES = /--8<--|\{[%{]-? *#?include|\{include\}|^::: +\w+\.\w|^import .*\.mdx?["']/m;

/** Links to a heading that was renamed, moved or removed. */
export async function staleAnchors(inquiry: Inquiry): Promise<Stale[]> {
  const tracer = anchorTracer(inquiry);
  const stale: Stale[] = [];
  for (const link of anchorLinksOf(inquiry.pages)) {
    const fate = await fateOf(tracer, `${link.path}#${link.anchor}`);
    const target = fate && (await inquiry.now.snapshot.read(link.path));
    if (!fate || target === undefined || INCLUDES.test(target) || placeOf(link).form !== "target") continue;
    const { page, start, text } = link;
    const replacement = fate.verdict.replacement && targetFrom(link, fate.verdict.replacement);
    const message = `The heading that ${code(text)} leads to is ${replacement ? `now at ${code(replacement)}` : "gone"}.`;
    stale.push({ page, start, text, ...fate.verdict, replacement, message });
  }
  return stale;
}

function split(target: string): [file: string, anchor: string] {
  return [target.slice(0, target.lastIndexOf("#")), target.slice(target.lastIndexOf("#") + 1)];
}

function targetFrom({ page, text, path }: AnchorLink, target: string): string {
  const [file, anchor] = split(target);
  const written =
    file === path ? split(text)[0] : file === page.file ? "" : posix.relative(`/${folderOf(page.file)}`, `/${file}`);
  return `${written}#${anchor}`;
}

function anchorTracer({ now, timeline }: Inquiry): Tracer<Loss> {
  const outlines = new Map<string | undefined, Promise<Outline>>();
  const outline: OutlineReader = async (snapshot, file) => {
    const id = await snapshot.id(file);
    return memoized(outlines, id, () => snapshot.read(file).then((text) => outlineOf(file, text ?? "")));
  };
  return {
    async suspects(target) {
      const [file, anchor] = split(target);
      const steps = timeline.removing([anchorKey(anchor), anchorKey(anchor.replace(/-\d+$/, ""))]);
      return steps.length === 0 || (await outline(now.snapshot, file)).anchors.has(anchor) ? [] : steps;
    },
    lossIn: async (step, target) => lossIn(await step.open(), target, outline),
    async locate(target) {
      const [file, anchor] = split(target);
      const heading = (await outline(now.snapshot, file)).headings.find((one) => one.anchor === anchor);
      return heading && { file, line: heading.line };
    },
  };
}

async function lossIn(change: Change, target: string, outline: OutlineReader): Promise<Loss | undefined> {
  const [file, anchor] = split(target);
  const before = await outline(change.before, file);
  if (!before.anchors.has(anchor) || (await outline(change.after, file)).anchors.has(anchor)) return undefined;
  const old = before.headings.find((heading) => heading.anchor === anchor);
  const words = wordsOf(old?.body ?? "");
  const heirs: string[] = [];
  for (const other of words.length >= MIN_WORDS ? change.files.filter(isMarkdown) : []) {
    const known = (await outline(change.before, other)).anchors;
    for (const heading of (await outline(change.after, other)).headings) {
      if (!known.has(heading.anchor) && overlap(words, wordsOf(heading.body)) >= SAME_SECTION)
        heirs.push(`${other}#${heading.anchor}`);
    }
  }
  return { kind: "link", was: { file, line: old?.line ?? 1 }, successor: heirs.length === 1 ? heirs[0] : undefined };
}

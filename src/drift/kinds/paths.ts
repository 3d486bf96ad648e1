import { posix } from "node:path";
import ignore from "ignore";
import { lazy } from "../../base/collections.ts";
import { code, encodePath } from "../../markdown/render.ts";
import { folderOf, isMarkdown } from "../../repo/paths.ts";
import { mentionsOf, sidesOf } from "../docs/page.ts";
import { isInCode } from "../docs/usage.ts";
import type { Inquiry, Stale, Verdict } from "../inquiry.ts";
import { destinationOf } from "../past/moves.ts";
import { isProjectsPath, pathFrom, type Reading, readingsOf } from "../references/paths.ts";
import { fateOf } from "../trace/fate.ts";
import { pathTracer } from "../trace/paths.ts";

const PATH = /(?<![\w.@~%+/-])[\w.@~%+/-]*[\w/]/g;
const LABEL = /\[`?([\w./-]+)(?=`?\]\((?:\S*\/)?$)/;

/** Files and folders that were moved or deleted, in links, code and prose. */
export async function stalePaths(inquiry: Inquiry): Promise<Stale[]> {
  const { pages, now, timeline } = inquiry;
  const deletedNames = new Set(timeline.steps.flatMap(({ deleted }) => deleted.flatMap((path) => path.split("/"))));
  if (deletedNames.size === 0) return [];
  const tracer = pathTracer(inquiry);
  const ignored = lazy(async () =>
    ignore({ allowRelativePaths: true }).add((await now.snapshot.read(".gitignore")) ?? ""),
  );
  // What git ignores is built, so it exists where the reader works, though no link can lead to it.
  const isMeant = async (reading: Reading, path: string): Promise<boolean> =>
    reading.isLink ? !isInCode(reading) : !(await ignored()).ignores(path) && isProjectsPath(reading, inquiry);
  const stale: Stale[] = [];
  for (const mention of mentionsOf(pages, PATH)) {
    const mayBeLink = /(\]\(|\]: |=["'])<?$/.test(
      mention.page.text.slice(Math.max(0, mention.start - 4), mention.start),
    );
    if (!mayBeLink && !deletedNames.has(posix.basename(mention.text))) continue;
    const readings = await readingsOf(mention, inquiry);
    const paths = readings.map(({ folder, text }) => pathFrom(folder, text));
    if (paths.some((path) => path === undefined || now.snapshot.has(path) || now.snapshot.isOpaque(path))) continue;
    for (const [index, reading] of readings.entries()) {
      const path = paths[index] as string;
      const verdict = (await fateOf(tracer, path))?.verdict ?? (await leftBehind(reading, inquiry));
      if (!verdict || !(await isMeant(reading, path))) continue;
      stale.push(...withLabel(reading, verdict));
      break;
    }
  }
  return stale;
}

/** A doc that was moved takes its relative links with it, and they lead elsewhere from its new folder. */
async function leftBehind({ page, text, isLink }: Reading, { now, timeline }: Inquiry): Promise<Verdict | undefined> {
  for (const step of isLink ? timeline.steps : []) {
    for (const old of step.deleted.filter((file) => isMarkdown(file) && folderOf(file) !== folderOf(page.file))) {
      const target = pathFrom(folderOf(old), text);
      if (!target || !now.snapshot.has(target) || (await destinationOf(await step.open(), old)) !== page.file) continue;
      const message = `This file was moved from ${code(old)}, so its link no longer leads to ${code(target)}.`;
      return { kind: "link", step, message, replacement: target, evidence: { file: target, line: 1 } };
    }
  }
  return undefined;
}

/** The finding with its fix written as the mention was, and one for a link's label that repeats the file's name. */
function withLabel({ page, start, text, folder, isLink }: Reading, verdict: Verdict): Stale[] {
  const stale = { page, start, text, ...verdict };
  if (verdict.replacement === undefined) return [stale];
  const relative = text.startsWith("/")
    ? `/${verdict.replacement}`
    : posix.relative(`/${folder}`, `/${verdict.replacement}`);
  const lead = text.startsWith("./") && !relative.startsWith(".") ? "./" : "";
  const replacement = `${lead}${encodePath(relative).replaceAll("%40", "@")}${text.endsWith("/") ? "/" : ""}`;
  // Only a link can hold an escaped character.
  if (replacement.includes("%")) return [{ ...stale, replacement: isLink ? replacement : undefined }];

  const [opening = "", label = ""] = LABEL.exec(sidesOf(stale).left) ?? [];
  const form = [
    (path: string) => path,
    (path: string) => path.replace(/^[./]+/, ""),
    (path: string) => posix.basename(path),
  ].find((shown) => shown(text) === label);
  const labelStart = page.text.lastIndexOf(opening, start) + opening.length - label.length;
  const relabelled =
    form && form(replacement) !== label
      ? [{ ...stale, start: labelStart, text: label, replacement: form(replacement) }]
      : [];
  return [{ ...stale, replacement }, ...relabelled];
}

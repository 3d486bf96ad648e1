import { posix } from "node:path";
import ignore from "ignore";
import { lazy } from "../../base/collections.ts";
import { resolveInside } from "../../repo/paths.ts";
import { mentionsOf } from "../docs/page.ts";
import type { Inquiry, Stale } from "../inquiry.ts";
import { isProjectsPath, type Reading, readingsOf } from "../references/paths.ts";
import { fateOf } from "../trace/fate.ts";
import { pathTracer } from "../trace/paths.ts";

const PATH = /(?<![\w.@~%+/-])[\w.@~%+/-]*[\w/]/g;
const IN_SPAN = /(?<=`)[^`\n]{0,200}[^\0-\x7f `][^`\n]{0,200}(?=`)|(?<=`)[\w.-]+\/[\w./-]* [\w./ ()-]+\.\w+(?=`)/g;

/** Files and folders that were moved or deleted, in code and prose. */
export async function stalePaths(inquiry: Inquiry): Promise<Stale[]> {
  const { pages, now, timeline } = inquiry;
  const deletedNames = new Set(timeline.steps.flatMap(({ deleted }) => deleted.flatMap((path) => path.split("/"))));
  if (deletedNames.size === 0) return [];
  const tracer = pathTracer(inquiry);
  const ignored = lazy(async () =>
    ignore({ allowRelativePaths: true }).add((await now.snapshot.read(".gitignore")) ?? ""),
  );

  const stale: Stale[] = [];
  for (const mention of [...mentionsOf(pages, IN_SPAN), ...mentionsOf(pages, PATH)]) {
    if (!deletedNames.has(posix.basename(mention.text))) continue;
    const readings = readingsOf(mention);
    const paths = readings.map(({ folder, text }) => resolveInside(folder, text));
    if (paths.some((path) => path === undefined || now.snapshot.has(path) || now.snapshot.isOpaque(path))) continue;
    for (const [index, reading] of readings.entries()) {
      const path = paths[index] as string;
      const verdict = (await fateOf(tracer, path))?.verdict;
      // What git ignores is built, so it exists where the reader works.
      if (!verdict || (await ignored()).ignores(path) || !(await isProjectsPath(reading, inquiry))) continue;
      stale.push({
        ...mention,
        ...verdict,
        replacement: verdict.replacement && writtenLike(reading, verdict.replacement),
      });
      break;
    }
  }
  return stale;
}

/** Nothing for a path that would need quotes where the old one did not. */
function writtenLike({ text, folder }: Reading, path: string): string | undefined {
  const relative = posix.relative(`/${folder}`, `/${path}`);
  if (/[\s()'"]/.test(relative) && !/\s/.test(text)) return undefined;
  return `${text.startsWith("./") && !relative.startsWith(".") ? "./" : ""}${relative}${text.endsWith("/") ? "/" : ""}`;
}

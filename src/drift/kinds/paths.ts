import { posix } from "node:path";
import ignore from "ignore";
import { lazy } from "../../base/collections.ts";
import { code, encodePath } from "../../markdown/render.ts";
import { folderOf, isMarkdown, resolveInside } from "../../repo/paths.ts";
import { around } from "../code/source.ts";
import { isCompound, keyOf } from "../code/words.ts";
import { addressesContributors } from "../docs/audience.ts";
import { type Mention, mentionsOf, placeOf, sentenceOf, sidesOf } from "../docs/page.ts";
import { isInCode } from "../docs/usage.ts";
import type { Inquiry, Stale, Verdict } from "../inquiry.ts";
import { destinationOf } from "../past/moves.ts";
import { fateOf, type Loss, type Tracer } from "../trace/fate.ts";

/** A way to read a mention: its text is a path from `folder`. */
interface Reading extends Mention {
  folder: string;
  isLink: boolean;
}

const PATH = /(?<![\w.@~%+/-])[\w.@~%+/-]*[\w/]/g;
const OWN_URL =
  /^\/\/(?:github\.com\/[\w.-]+\/([\w.-]+)\/(?:blob|tree|raw)|raw\.githubusercontent\.com\/[\w.-]+\/([\w.-]+))\/(?:main|master|HEAD)\//;
const LINK_OPENING = /(\]\(<?|^ {0,3}\[[^\]]+\]: *<?|\b(href|src)=["'])$/;
const READERS_FILE =
  /\b(creat\w+|add|adding|your|save\w*|generat\w+|named|called|e\.g|such as|for (example|instance)|put|place|writes?|written|outputs?)\b/i;
const COMMON_PATH = /^\.\w|(^|\/)(index|main|app|config|settings|utils?|test|foo)\.\w+$|^[^/]+\/?$/;

/** Files and folders that were moved or deleted, in links, code and prose. */
export async function stalePaths(inquiry: Inquiry): Promise<Stale[]> {
  const { pages, now, timeline } = inquiry;
  const deletedNames = new Set(timeline.steps.flatMap(({ deleted }) => deleted.flatMap((path) => path.split("/"))));
  if (deletedNames.size === 0) return [];
  const tracer = pathTracer(inquiry);
  const ignored = lazy(async () =>
    ignore({ allowRelativePaths: true }).add((await now.snapshot.read(".gitignore")) ?? ""),
  );
  const stale: Stale[] = [];
  for (const mention of mentionsOf(pages, PATH)) {
    const isLink = LINK_OPENING.test(mention.page.text.slice(Math.max(0, mention.start - 6), mention.start));
    if (!isLink && !deletedNames.has(posix.basename(decoded(mention.text)))) continue;
    const readings = await readingsOf(mention, inquiry);
    const paths = readings.map(({ folder, text }) => resolveInside(folder, decoded(text)));
    if (paths.some((path) => path === undefined || now.snapshot.has(path) || now.snapshot.isOpaque(path))) continue;
    for (const [index, reading] of readings.entries()) {
      const path = paths[index] as string;
      const verdict = (await fateOf(tracer, path))?.verdict ?? (await leftBehind(reading, inquiry));
      // What git ignores is built, so it exists where the reader works, though no link can lead to it.
      if (
        !verdict ||
        !(reading.isLink
          ? !isInCode(reading)
          : !(await ignored()).ignores(path) && (await isProjectsPath(reading, inquiry)))
      )
        continue;
      stale.push(...withLabel(reading, verdict));
      break;
    }
  }
  return stale;
}

function decoded(text: string): string {
  return text.replaceAll("%20", " ");
}

async function readingsOf(mention: Mention, { ownNames }: Inquiry): Promise<Reading[]> {
  const { page, start, text } = mention;
  if (text.startsWith("//")) {
    const [prefix, ...repository] = OWN_URL.exec(text) ?? [];
    const isOwn = prefix && (await ownNames()).has(repository.join("").toLowerCase());
    return isOwn
      ? [{ page, start: start + prefix.length, text: text.slice(prefix.length), folder: "", isLink: true }]
      : [];
  }
  const { left, right } = sidesOf(mention);
  if (LINK_OPENING.test(left))
    return right.startsWith(":") ? [] : [{ ...mention, folder: folderOf(page.file), isLink: true }];
  if (text.startsWith("/") || !/[./]/.test(text) || /[$}>*:\\]$|(──|--) $/.test(left) || /^[*{<$]/.test(right))
    return [];
  return [...new Set([folderOf(page.file), ""])].map((folder) => ({ ...mention, folder, isLink: false }));
}

/** Outside a link, a path may as well be one in the reader's project, or one that the program looks for there. */
async function isProjectsPath(reading: Reading, { now }: Inquiry): Promise<boolean> {
  const path = reading.text.replace(/^\.\//, "");
  const { form, language } = placeOf(reading);
  if (form === "target" || READERS_FILE.test(sentenceOf(reading).text)) return false;
  if (form === "prose" && !/\.\w+$/.test(path)) return false;
  if (form === "fence" && !/^(|(ba|z)?sh|shell(-session)?|console|text)$/.test(language)) return false;
  const { name, base } = posix.parse(path);
  const uses = await now.find(keyOf(name.split(".").find(Boolean) ?? ""));
  if (uses.some((token) => `${around(token).left}${token.text}${around(token).right}`.includes(path))) return false;
  if (!path.includes("/") && [...now.snapshot.entries.keys()].some((file) => file.endsWith(`/${base}`))) return false;
  if (addressesContributors(reading)) return true;
  return (
    !COMMON_PATH.test(path) && (form !== "fence" || isCompound(name) || /^(examples?|scripts?|contrib)\//.test(path))
  );
}

function pathTracer({ now, timeline }: Inquiry): Tracer<Loss> {
  return {
    suspects: async (path) => [(!now.snapshot.has(path) && timeline.deleting(path)) || []].flat(),
    async lossIn(step, path) {
      const change = await step.open();
      return { kind: "path", was: { file: path, line: 1 }, successor: await destinationOf(change, path) };
    },
    locate: async (path) => (now.snapshot.has(path) ? { file: path, line: 1 } : undefined),
  };
}

/** A doc that was moved takes its relative links with it, and they lead elsewhere from its new folder. */
async function leftBehind({ page, text, isLink }: Reading, { now, timeline }: Inquiry): Promise<Verdict | undefined> {
  for (const step of isLink ? timeline.steps : []) {
    for (const old of step.deleted.filter((file) => isMarkdown(file) && folderOf(file) !== folderOf(page.file))) {
      const target = resolveInside(folderOf(old), decoded(text));
      if (!target || !now.snapshot.has(target) || (await destinationOf(await step.open(), old)) !== page.file) continue;
      const message = `This file was moved from ${code(old)}, so its link no longer leads to ${code(target)}.`;
      return { kind: "link", step, message, replacement: target, evidence: { file: target, line: 1 } };
    }
  }
  return undefined;
}

/** The finding with its fix written as the mention was, and one for a link's label that repeats the file's name. */
function withLabel({ page, start, text, folder, isLink }: Reading, verdict: Verdict): Stale[] {
  const target = verdict.replacement;
  if (target === undefined) return [{ page, start, text, ...verdict }];
  const relative = text.startsWith("/") ? `/${target}` : posix.relative(`/${folder}`, `/${target}`);
  const lead = text.startsWith("./") && !relative.startsWith(".") ? "./" : "";
  const replacement = `${lead}${encodePath(relative).replaceAll("%40", "@")}${text.endsWith("/") ? "/" : ""}`;
  const isPlain = isLink || !replacement.includes("%");
  const found: Stale[] = [{ page, start, text, ...verdict, replacement: isPlain ? replacement : undefined }];
  const [whole, label] = /\[`?([\w./-]+)(?=`?\]\((?:\S*\/)?$)/.exec(sidesOf({ page, start, text }).left) ?? [];
  const renamed =
    label &&
    {
      [posix.basename(text)]: posix.basename(replacement),
      [text.replace(/^[./]+/, "")]: replacement.replace(/^[./]+/, ""),
      [text]: replacement,
    }[label];
  if (whole && label && typeof renamed === "string" && renamed !== label) {
    found.push({
      page,
      start: page.text.lastIndexOf(whole, start) + whole.length - label.length,
      text: label,
      ...verdict,
      replacement: renamed,
    });
  }
  return found;
}

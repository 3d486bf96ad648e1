import { posix } from "node:path";
import { folderOf, resolveInside } from "../../repo/paths.ts";
import { around } from "../code/source.ts";
import { isCompound, keyOf } from "../code/words.ts";
import { addressesContributors } from "../docs/audience.ts";
import { type Mention, placeOf, sentenceOf, sidesOf } from "../docs/page.ts";
import type { Inquiry } from "../inquiry.ts";

/** A way to read a mention: its text is a path from `folder`. */
export interface Reading extends Mention {
  folder: string;
  isLink: boolean;
}

const OWN_URL =
  /^\/\/(?:github\.com\/[\w.-]+\/([\w.-]+)\/(?:blob|tree|raw)|raw\.githubusercontent\.com\/[\w.-]+\/([\w.-]+))\/(?:main|master|HEAD)\//;
const LINK_OPENING = /(\]\(<?|^ {0,3}\[[^\]]+\]: *<?|\b(href|src)=["'])$/;
const INCLUDE = /(\{%-? *include\S* +|--8<-- +|\{\{ *#include +|\{! *)["']?$/;
const READERS_FILE =
  /\b(creat\w+|add|adding|your|save\w*|generat\w+|named|called|e\.g|such as|for (example|instance)|put|place|writes?|written|outputs?)\b/i;
const COMMON_PATH = /^\.\w|(^|\/)(index|main|app|config|settings|utils?|test|foo)\.\w+$|^[^/]+\/?$/;

/** The path in the repository that a text leads to from a folder; nothing if it leads outside. */
export function pathFrom(folder: string, text: string): string | undefined {
  return resolveInside(folder, text.replaceAll("%20", " "));
}

export async function readingsOf(mention: Mention, { ownNames }: Inquiry): Promise<Reading[]> {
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
export async function isProjectsPath(reading: Reading, { now }: Inquiry): Promise<boolean> {
  const path = reading.text.replace(/^\.\//, "");
  const { form, language } = placeOf(reading);
  if (INCLUDE.test(sidesOf(reading).left)) return true;
  if (form === "target" || READERS_FILE.test(sentenceOf(reading).text)) return false;
  if (form === "prose" && !/\.\w+$/.test(path)) return false;
  if (form === "fence" && !/^(|(ba|z)?sh|shell(-session)?|console|text)$/.test(language)) return false;
  const { name, base } = posix.parse(path);
  const uses = await now.find(keyOf(name.split(".").find(Boolean) ?? ""));
  if (uses.some((token) => `${around(token).left}${token.text}${around(token).right}`.includes(path))) return false;
  if (!path.includes("/") && [...now.snapshot.entries.keys()].some((file) => file.endsWith(`/${base}`))) return false;
  if (addressesContributors(reading)) return true;
  return (
    !COMMON_PATH.test(path) &&
    (form !== "fence" || isCompound(name) || /^(examples?|scripts?|contrib|cmd)\//.test(path))
  );
}

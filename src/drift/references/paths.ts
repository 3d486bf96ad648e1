import { posix } from "node:path";
import { languageOfPath } from "../../languages/index.ts";
import { folderOf, resolveInside } from "../../repo/paths.ts";
import { around } from "../code/source.ts";
import { isCompound, keyOf } from "../code/words.ts";
import { addressesContributors } from "../docs/audience.ts";
import { type Mention, placeOf, sentenceOf, sidesOf } from "../docs/page.ts";
import { commandBefore } from "../docs/usage.ts";
import type { Inquiry } from "../inquiry.ts";

/** A way to read a mention: its text is a path from `folder`. */
export interface Reading extends Mention {
  folder: string;
}

const READERS_FILE =
  /\b(creat\w+|add|adding|your|save\w*|generat\w+|named|called|e\.g|such as|for (example|instance)|put|place|writes?|written|outputs?)\b/i;
const COMMON_PATH = /^\.\w|(^|\/)(index|main|app|config|settings|utils?|test|foo)\.\w+$|^[^/]+\/?$/;

/** The folders that a path outside a link may start from. In a block of commands, a `cd` above it counts. */
export function readingsOf(mention: Mention): Reading[] {
  const { page, start, text } = mention;
  const { left, right } = sidesOf(mention);
  const isLink = page.links().some((link) => link.start <= start && start < link.start + link.text.length);
  const isPart = /[$}>*:\\]$|(──|--) $/.test(left) || /^[*{<$]|^\p{L}+\.\w/u.test(right);
  if (isLink || isPart || text.startsWith("/") || !/[./]/.test(text)) return [];
  const { form, block } = placeOf(mention);
  const entered =
    form === "fence"
      ? [...page.text.slice(block.start, start).matchAll(/(?:^|[$&;] )\s*cd (\S+)/gm)].at(-1)?.[1]
      : undefined;
  const folders = [folderOf(page.file), ""];
  const inner = entered ? folders.flatMap((folder) => resolveInside(folder, entered) ?? []) : [];
  return [...new Set([...folders, ...inner])].map((folder) => ({ ...mention, folder }));
}

function isRun(mention: Mention): boolean {
  const [program = "", ...rest] = commandBefore(mention);
  if (mention.text.startsWith("./") && /^\s*([$>] )?(sudo |\w+=\S+ )*$/.test(sidesOf(mention).left))
    return placeOf(mention).form === "fence" && !!languageOfPath(mention.text);
  const language = languageOfPath(mention.text);
  return rest.length === 0
    ? !!language?.interpreters?.test(program)
    : program === language?.id && rest.join() === "run";
}

/** Outside a link, a path may as well be one in the reader's project, or one that the program looks for there. */
export async function isProjectsPath(reading: Reading, { now, ownNames }: Inquiry): Promise<boolean> {
  const path = reading.text.replace(/^\.\//, "");
  const { form, language } = placeOf(reading);

  if (form === "target" || READERS_FILE.test(sentenceOf(reading).text)) return false;
  if (form === "prose" && !/\.\w+$/.test(path)) return false;
  if (form === "fence" && !/^(|(ba|z)?sh|shell(-session)?|console|text)$/.test(language)) return false;
  const { name, base } = posix.parse(path);
  // Whatever else has that name, a command looks for the file just where it says.
  const isInClone = addressesContributors(reading) || /\bgit clone\b|from source/i.test(reading.page.text);
  if (isRun(reading) && (isInClone || (await ownNames()).has(name.toLowerCase()))) return true;
  const uses = await now.find(keyOf(name.split(".").find(Boolean) ?? ""));
  if (uses.some((token) => `${around(token).left}${token.text}${around(token).right}`.includes(path))) return false;
  if (!path.includes("/") && [...now.snapshot.entries.keys()].some((file) => file.endsWith(`/${base}`))) return false;
  if (addressesContributors(reading)) return true;
  return (
    !COMMON_PATH.test(path) &&
    (form !== "fence" || isCompound(name) || /^(examples?|scripts?|contrib|cmd)\//.test(path))
  );
}

import { Lines, oneLine } from "../base/text.ts";
import { roleOf } from "../facts/roles.ts";
import type { Passage } from "../model/writer.ts";
import { isInside } from "../repo/paths.ts";
import type { Profile } from "./profile.ts";

const FRONT_PAGE =
  /(^|\/)(index|home|base|layout|app|application|landing|welcome)(\.\w+)?\.(html?|erb|tmpl|gohtml|ejs|cshtml|php)$/i;
const MAX_FILES = 6;
const MAX_HEADINGS = 3;

/** The titles and main headings of an application's front pages, where they are plain text. */
export async function pageHeadings({ material: { snapshot }, folder, kind }: Profile): Promise<Passage[]> {
  const files = snapshot.files
    .filter((file) => kind === "service" && isInside(file, folder) && FRONT_PAGE.test(file) && !roleOf(file))
    .sort((a, b) => a.length - b.length);
  const found: Passage[] = [];
  for (const file of files.slice(0, MAX_FILES)) {
    const source = (await snapshot.read(file))?.slice(0, 20_000) ?? "";
    for (const { 1: heading = "", index } of source.matchAll(
      /<(?:title|h1)\b[^<>]*>([^<{&@]{10,120})<\/(?:title|h1)/g,
    )) {
      const text = oneLine(heading);
      if (text.split(/ \p{L}/u).length > 2 && !/^(welcome|vite|hello|create next)/i.test(text))
        found.push({ file, line: new Lines(source).lineAt(index), text: `Its front page says: ${text}` });
    }
  }
  return found.slice(0, MAX_HEADINGS);
}

import { folderOf, isMarkdown, resolveInside } from "../../repo/paths.ts";
import { type Mention, mentionsOf, type Page } from "./page.ts";

/** The mention is the whole target, as written. */
export interface AnchorLink extends Mention {
  path: string;
  /** In lower case. */
  anchor: string;
}

const TARGET = /(?<=\]\(<?|\]: |\bhref=["'])[\w./-]{0,300}#[\p{L}\d_-]+(?=[\s)>"']|$)/gu;

/** What looks like a link to an anchor of a Markdown file in the repository. */
export function anchorLinksOf(pages: readonly Page[]): AnchorLink[] {
  return mentionsOf(pages, TARGET).flatMap((mention) => {
    const [file, anchor = ""] = mention.text.split("#");
    const path = file ? resolveInside(folderOf(mention.page.file), file) : mention.page.file;
    return path && isMarkdown(path) ? [{ ...mention, path, anchor: anchor.toLowerCase() }] : [];
  });
}

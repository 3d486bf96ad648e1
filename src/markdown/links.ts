import GithubSlugger from "github-slugger";
import { toString as textOf } from "mdast-util-to-string";
import { visit } from "unist-util-visit";
import { folderOf, resolveInside } from "../repo/paths.ts";
import { type Doc, endOf, startOf } from "./parse.ts";

export interface LocalLink {
  /** The target as written. */
  url: string;
  /** Where `url` stands in the doc. */
  start: number;
  /** The path in the repository that it leads to; the doc's own for a bare anchor. */
  path: string;
  anchor?: string;
}

/** The anchors that GitHub gives a doc, in lower case. */
export function anchorsOf(doc: Doc): Set<string> {
  const slugger = new GithubSlugger();
  const anchors = new Set(["top", "readme"]);
  visit(doc.tree, (node) => {
    if (node.type === "heading")
      anchors.add(slugger.slug(textOf(node, { includeHtml: false, includeImageAlt: false })));
    if (node.type !== "html") return;
    for (const [, name = ""] of node.value.matchAll(/\b(?:id|name)=["']?([^"'\s>]+)/gi))
      anchors.add(name.toLowerCase());
    for (const [, title = ""] of node.value.matchAll(/<h[1-6][^>]{0,200}>([\s\S]{0,500}?)<\/h[1-6]>/gi)) {
      anchors.add(slugger.slug(title.replace(/<[^>]*>/g, "").trim()));
    }
  });
  return anchors;
}

/** The links, images and definitions that point inside the repository, those in HTML too. */
export function localLinks(doc: Doc): LocalLink[] {
  const links: LocalLink[] = [];
  const add = (url: string, start: number): void => {
    if (!url || /^([a-z][a-z\d+.-]*:|\/\/)/i.test(url)) return;
    const [target = "", anchor] = url.split("#");
    const file = percentDecoded(target.replace(/\?.*/, ""));
    const path = file ? resolveInside(folderOf(doc.file), file) : doc.file;
    if (path !== undefined) links.push({ url, start, path, anchor: anchor && percentDecoded(anchor) });
  };
  visit(doc.tree, (node) => {
    if (node.type === "link" || node.type === "image" || node.type === "definition") {
      const source = doc.text.slice(startOf(node), endOf(node));
      const labelEnd = node.type === "definition" ? source.indexOf("]:") : source.lastIndexOf("](");
      add(node.url, startOf(node) + Math.max(0, source.indexOf(node.url, labelEnd)));
    } else if (node.type === "html") {
      for (const match of doc.text.slice(startOf(node), endOf(node)).matchAll(/(?<=\b(?:href|src)=["'])[^"'\n]+/gi)) {
        if (!node.value.startsWith("<!--")) add(match[0], startOf(node) + match.index);
      }
    }
  });
  return links;
}

function percentDecoded(text: string): string {
  try {
    return decodeURIComponent(text);
  } catch {
    return text;
  }
}

import { folderOf, isMarkdown } from "../repo/paths.ts";
import { pathsFrom } from "./addresses.ts";
import type { Generator } from "./site.ts";
import { docutilsSlugs, githubSlugs } from "./slugs.ts";

const ENDINGS = [".rst", ".md", ".ipynb", ".txt", ""];
const ADDS_PAGES = /autosummary|autoapi|apidoc|gallery|intersphinx|def setup\(/;

export const sphinx: Generator = {
  config: /(^|\/)conf\.py$/,
  open({ file, text }) {
    if (!/^(project|extensions|html_theme|master_doc|root_doc) *=/m.test(text)) return undefined;
    const root = folderOf(file);
    return {
      name: "Sphinx",
      root,
      slugs: (titles, page) => (isMarkdown(page) ? githubSlugs(titles) : docutilsSlugs(titles)),
      // Labels and documented objects are anchors too, and any page may define them.
      hasOwnSlugs: true,
      async lookup({ syntax, path }, from) {
        const paths = pathsFrom([path.startsWith("/") ? root : folderOf(from)], path);
        if (syntax === "include" || syntax === "image")
          return path.includes("*") ? undefined : { paths, exhaustive: !/(^|\/)_?(build|generated)\//.test(path) };
        const pages = paths.flatMap((stem) => ENDINGS.map((ending) => stem.replace(/\.html$/, "") + ending));
        const isPage = syntax === "page" ? !/^(self|genindex|modindex|search)$/.test(path) : isMarkdown(path);
        return { paths: pages, exhaustive: isPage && !ADDS_PAGES.test(text) };
      },
    };
  },
};

import { posix } from "node:path";
import { folderOf, isMarkdown } from "../repo/paths.ts";
import { below, byAddress, pathsFrom, setting } from "./addresses.ts";
import type { Generator } from "./site.ts";
import { numbered, withoutAccents } from "./slugs.ts";

function slugOf(title: string): string {
  return withoutAccents(title)
    .replace(/[\s~`!@#$%^&*()\-_+=[\]{}|\\;:"'“”‘’<>,.?/]+/g, "-")
    .replace(/^-|-$/g, "")
    .replace(/^(?=\d)/, "_")
    .toLowerCase();
}

export const vitepress: Generator = {
  config: /(^|\/)\.vitepress\/config(\/index)?\.\w+$/,
  open({ snapshot, file, text }) {
    const home = file.replace(/\/?\.vitepress\/.*/, "");
    const root = pathsFrom([home], setting(text, "srcDir") ?? ".")[0] ?? home;
    const addressOf = async (path: string): Promise<string | undefined> => {
      const local = below(posix.join(root, "public"), path) ?? below(root, path);
      return local && `/${local.replace(/(?<=^|\/)index\.md$|\.md$/, "")}`;
    };
    const browse = byAddress(snapshot, addressOf);
    const isComplete =
      !/\brewrites\b/.test(text) && ![...snapshot.entries.keys()].some((path) => /\]\.paths\.\w+$/.test(path));
    return {
      name: "VitePress",
      root,
      addressOf,
      hasOwnSlugs: /\bslugify\b/.test(text),
      slugs: (titles) => numbered(titles.map(slugOf), "-"),
      async lookup({ syntax, path }, from) {
        if (syntax === "import")
          return {
            paths: path.startsWith("@") ? pathsFrom([root], path.slice(1)) : pathsFrom([folderOf(from)], path),
            exhaustive: true,
          };
        if (syntax === "image" && !path.startsWith("/"))
          return { paths: pathsFrom([folderOf(from)], path), exhaustive: true };
        const found = await browse(isMarkdown(path) ? path.replace(/\.\w+$/, ".html") : path, from);
        return found && { ...found, exhaustive: isComplete && syntax !== "html" };
      },
    };
  },
};

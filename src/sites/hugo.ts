import { posix } from "node:path";
import { folderOf, isInside, isMarkdown } from "../repo/paths.ts";
import { below, byAddress, frontMatter, pathsFrom, setting } from "./addresses.ts";
import type { Generator } from "./site.ts";
import { githubSlugs } from "./slugs.ts";

const ENDINGS = ["", ".md", "/_index.md", "/index.md"];

export const hugo: Generator = {
  config: /(^|\/)(config\/_default\/)?(hugo|config)\.(toml|ya?ml|json)$/,
  open({ snapshot, file, text }) {
    const home = folderOf(file.replace("config/_default/", ""));
    const root = pathsFrom([home], setting(text, "contentDir") ?? "content")[0] ?? home;
    if (!snapshot.isFolder(root) || !(/hugo\.\w+$/.test(file) || /\bbaseURL\b/i.test(text))) return undefined;
    const addressOf = async (path: string): Promise<string | undefined> => {
      const local = below(posix.join(home, "static"), path) ?? below(root, path);
      if (!local || !isMarkdown(local)) return local && `/${local}`;
      const matter = await frontMatter(snapshot, path);
      const own = `/${local}`
        .replace(/(\/_?index)?\.\w+$/, "")
        .toLowerCase()
        .replaceAll(" ", "-");
      const slug = setting(matter, "slug");
      return setting(matter, "url") ?? `${slug ? posix.join(folderOf(own), slug) : own}/`;
    };
    const browse = byAddress(snapshot, addressOf);
    return {
      name: "Hugo",
      root,
      addressOf,
      slugs: githubSlugs,
      async lookup({ syntax, path }, from) {
        // A theme's link hook may resolve a file's name as `ref` does.
        if (syntax !== "page" && !isMarkdown(path)) return browse(path, from);
        const near = pathsFrom(path.startsWith("/") ? [root] : [folderOf(from), root], path).flatMap((stem) =>
          ENDINGS.map((ending) => stem + ending),
        );
        const named = path.includes("/")
          ? []
          : snapshot.files.filter(
              (page) => isInside(page, root) && ENDINGS.some((ending) => page.endsWith(`/${path}${ending}`)),
            );
        const paths = [...near, ...named].filter((each) => !snapshot.isFolder(each));
        return { paths, exhaustive: syntax === "page" && !/\b(mounts|languages|module)\b/i.test(text) };
      },
    };
  },
};

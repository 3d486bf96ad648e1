import { posix } from "node:path";
import { folderOf, isMarkdown } from "../repo/paths.ts";
import { below, byAddress, frontMatter, pathsFrom, setting } from "./addresses.ts";
import type { Generator } from "./site.ts";
import { githubSlugs } from "./slugs.ts";

const NUMBER_PREFIX = /(?<=^|\/)\d+ *[-_.]+ *(?=\D)/g;

export const docusaurus: Generator = {
  config: /(^|\/)docusaurus\.config\.\w+$/,
  open({ snapshot, file, text }) {
    const home = folderOf(file);
    const root =
      pathsFrom([home], setting(/\bdocs: *\{[\s\S]{0,600}/.exec(text)?.[0] ?? "", "path") ?? "docs")[0] ?? home;
    const base = posix.join("/", setting(text, "routeBasePath") ?? "docs");
    const addressOf = async (path: string): Promise<string | undefined> => {
      const [asset, local] = [below(posix.join(home, "static"), path), below(root, path)];
      if (local === undefined || !isMarkdown(local)) return asset && `/${asset}`;
      const { dir, name } = posix.parse(local.replace(NUMBER_PREFIX, ""));
      const matter = await frontMatter(snapshot, path);
      const slug = setting(matter, "slug");
      if (slug) return posix.join(base, slug.startsWith("/") ? "" : dir, slug);
      const isIndex = /^(index|readme)$/i.test(name) || name === posix.basename(dir);
      return posix.join(base, dir, isIndex ? "/" : (setting(matter, "id") ?? name));
    };
    const browse = byAddress(snapshot, addressOf);
    return {
      name: "Docusaurus",
      root,
      addressOf,
      slugs: githubSlugs,
      async lookup({ syntax, path }, from) {
        if (path.startsWith("@site/"))
          return { paths: pathsFrom([home], path.slice("@site".length)), exhaustive: true };
        if (isMarkdown(path) && syntax !== "html") {
          const folders = path.startsWith("/")
            ? [root, home]
            : path.startsWith(".")
              ? [folderOf(from)]
              : [folderOf(from), root, home];
          return { paths: pathsFrom(folders, path), exhaustive: true };
        }
        const isAsset =
          /\.[a-z]\w+$/i.test(path) && !path.endsWith(".html") && !path.startsWith("/") && syntax !== "html";
        return isAsset
          ? { paths: pathsFrom([folderOf(from)], path), exhaustive: syntax !== "link" }
          : browse(path, from);
      },
    };
  },
};

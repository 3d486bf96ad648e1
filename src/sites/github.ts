import { folderOf } from "../repo/paths.ts";
import { pathsFrom } from "./addresses.ts";
import type { Site } from "./site.ts";
import { githubSlugs } from "./slugs.ts";

/** Docs that no known generator builds. Some other one may, so a link that only a generator could serve is not judged. */
export const github: Site = {
  name: "GitHub",
  root: "",
  slugs: githubSlugs,
  async lookup({ syntax, path, folder = "" }, from) {
    const isReadme = /(^|\/)(readme|contributing)[^/]*$/i.test(from) && !/(^|\/)(docs?|website|site)\//.test(from);
    const isFile = /\.\w+$/.test(path) && !/\.html?$/.test(path) && !path.startsWith("/");
    if (syntax === "snippet" || syntax === "include")
      return { paths: pathsFrom([folderOf(from), ""], path), exhaustive: /\.(rst|adoc)$/.test(from) };
    const paths = pathsFrom(
      [path.startsWith("/") ? "" : folderOf(from)],
      path.startsWith("/") || !folder ? path : `${folder}/${path}`,
    );
    if (paths.length === 0 || path.startsWith("@") || path.includes("$")) return undefined;
    const isPlain = syntax === "link" || syntax === "image" || (syntax === "html" && (isReadme || !from.includes("/")));
    return { paths, exhaustive: isPlain && (isFile || isReadme || !from.includes("/")) };
  },
};

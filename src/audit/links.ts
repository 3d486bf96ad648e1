import ignore from "ignore";
import type { Page } from "../drift/docs/page.ts";
import { code } from "../markdown/render.ts";
import { folderOf, isExample, resolveInside } from "../repo/paths.ts";
import type { LinkResolver, Resolved } from "../sites/resolver.ts";
import type { Fault } from "./report.ts";

/** The config of a generator whose rules docvouch does not know. */
const OTHER_GENERATOR =
  /(^|\/)(_config\.yml|book\.(toml|json)|\.gitbook\.yaml|SUMMARY\.md|_sidebar\.md|\.vuepress|(astro|next|nuxt|rspress)\.config\.\w+|docfx\.json|antora\.yml|_quarto\.yml|(mint|docs|typedoc)\.json|Doxyfile)($|\/)/;
/** Their links are made to work once their text is somewhere else. */
const TEMPLATE = /template|(^|\/)_?(includes?|partials?|snippets|fragments|overrides)\//i;

/** The one place that differs from a dead link only by case, which some systems forgive and GitHub does not. */
async function inOtherCase({ target, from }: Resolved, resolver: LinkResolver): Promise<string | undefined> {
  const wanted = resolveInside(folderOf(from), target.path)?.toLowerCase();
  const [only, ...others] = [...resolver.snapshot.entries.keys()].filter((path) => path.toLowerCase() === wanted);
  return others.length === 0 ? only : undefined;
}

/** Most generators serve `page.md` as `page/`. Front matter shows that one is at work, even where it is not known. */
function worksAsFolder({ text }: Page, { target, from }: Resolved, { snapshot }: LinkResolver): boolean {
  const path = resolveInside(from.replace(/\.\w+$/, ""), target.path);
  return /^(---|\+\+\+)\n/.test(text) && !!path && snapshot.entries.has(path);
}

/** Links and includes that lead nowhere by the rules of their site. */
export async function deadLinks(pages: readonly Page[], resolver: LinkResolver): Promise<Fault[]> {
  const { snapshot } = resolver;
  const ignored = ignore({ allowRelativePaths: true }).add((await snapshot.read(".gitignore")) ?? "");
  const otherSites = [...snapshot.entries.keys()]
    .filter((path) => OTHER_GENERATOR.test(path) && !isExample(path))
    .map((path) => path.replace(OTHER_GENERATOR, "\0").replace(/\0.*/, ""));
  const faults: Fault[] = [];
  for (const page of pages.filter(({ file }) => !TEMPLATE.test(file))) {
    const hasOtherSite =
      page.file.includes("/") && otherSites.some((folder) => page.file.startsWith(folder ? `${folder}/` : "doc"));
    for (const link of page.links()) {
      const found = await resolver.resolve(page.file, link);
      if (!found?.isSure || (found.path !== undefined && found.hasAnchor)) continue;
      const { written, target, path, anchor = "", site, from } = found;
      if (
        hasOtherSite &&
        site.name === "GitHub" &&
        written.at === 0 &&
        (path !== undefined || !/^[^/].*\.mdx?$/.test(target.path))
      )
        continue;
      const common = { page, start: link.start + written.at, kind: "link" as const, isLink: true };
      if (path !== undefined) {
        faults.push({
          ...common,
          rule: "dead-anchor",
          text: link.text.slice(written.at),
          message: `${code(path)} has no heading or anchor ${code(`#${anchor}`)} on ${site.name}.`,
          evidence: { file: path, line: 1 },
        });
        continue;
      }
      // What git ignores is made by a build, which a site may run.
      if (site.name !== "GitHub" && ignored.ignores(resolveInside(folderOf(from), target.path) || ".")) continue;
      if (site.name === "GitHub" && worksAsFolder(page, found, resolver)) continue;
      const twin = await inOtherCase(found, resolver);
      const replacement = twin && (await resolver.respell(found, twin, link.delimited));
      faults.push({
        ...common,
        rule: "dead-link",
        text: written.text,
        replacement,
        message: `${code(written.text)} leads to no file${twin ? `: it is spelt ${code(twin)}` : ""}.`,
        evidence: { file: twin ?? page.file, line: twin ? 1 : page.lines.lineAt(link.start) },
      });
    }
  }
  return faults;
}

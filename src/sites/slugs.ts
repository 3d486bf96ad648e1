import GithubSlugger from "github-slugger";

/** Tells repeated anchors apart by a number after `separator`. */
export function numbered(slugs: readonly string[], separator: string, first = 1): string[] {
  const seen = new Map<string, number>();
  return slugs.map((slug) => {
    const count = seen.get(slug) ?? 0;
    seen.set(slug, count + 1);
    return count === 0 && slug ? slug : `${slug}${separator}${count + (slug ? first - 1 : 1)}`;
  });
}

export function withoutAccents(text: string): string {
  return text.normalize("NFKD").replace(/\p{M}/gu, "");
}

export function githubSlugs(titles: readonly string[]): string[] {
  const slugger = new GithubSlugger();
  return titles.map((title) => slugger.slug(title));
}

export function docutilsSlugs(titles: readonly string[]): string[] {
  return titles.map((title) =>
    withoutAccents(title)
      .toLowerCase()
      .replace(/[^a-z\d]+/g, "-")
      .replace(/^[-\d]+|-$/g, ""),
  );
}

export function asciidoctorSlugs(titles: readonly string[]): string[] {
  return numbered(
    titles.map((title) =>
      `_${title.toLowerCase().replace(/[^\p{L}\d _.-]/gu, "")}`.replace(/[ _.-]+/g, "_").replace(/_$/, ""),
    ),
    "_",
    2,
  );
}

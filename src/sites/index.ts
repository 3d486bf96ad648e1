import { isExample, isInside, isTest } from "../repo/paths.ts";
import type { Snapshot } from "../repo/snapshot.ts";
import { docusaurus } from "./docusaurus.ts";
import { github } from "./github.ts";
import { hugo } from "./hugo.ts";
import { mkdocs } from "./mkdocs.ts";
import type { Generator, Site } from "./site.ts";
import { sphinx } from "./sphinx.ts";
import { vitepress } from "./vitepress.ts";

const GENERATORS: readonly Generator[] = [mkdocs, docusaurus, vitepress, hugo, sphinx];
const MAX_SITES = 50;

/** Finds the repository's sites, and gives a way to tell which one shows a doc. */
export async function findSites(snapshot: Snapshot): Promise<(doc: string) => Site> {
  const sites: Site[] = [];
  for (const { config, open } of GENERATORS) {
    for (const file of snapshot.files
      .filter((path) => config.test(path) && !isTest(path) && !isExample(path))
      .slice(0, MAX_SITES)) {
      const site = open({ snapshot, file, text: (await snapshot.read(file)) ?? "" });
      if (site) sites.push(site);
    }
  }
  sites.sort((a, b) => b.root.length - a.root.length);
  // People read the repository's own README on GitHub, even where a site is built from its folder.
  return (doc) => (/^readme\./i.test(doc) ? undefined : sites.find(({ root }) => isInside(doc, root))) ?? github;
}

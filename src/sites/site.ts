import type { Link } from "../formats/format.ts";
import type { Snapshot } from "../repo/snapshot.ts";

/** A link's target without its query and anchor, and with its escapes undone. */
export interface Target extends Pick<Link, "syntax" | "folder"> {
  path: string;
}

/** Where a target may be. The first of `paths` that exists is it. */
export interface Lookup {
  paths: string[];
  /** That none of them exists proves the link dead: nothing else could serve it. */
  exhaustive: boolean;
}

/** What shows a doc to its readers, and so decides where its links lead. */
export interface Site {
  /** As messages call it. */
  name: string;
  /** The folder of its pages. */
  root: string;
  /** Nothing where the site's rules cannot tell. */
  lookup(target: Target, from: string): Promise<Lookup | undefined>;
  /** The anchor of each of a page's headings, from their titles as readers see them. */
  slugs(titles: readonly string[], file: string): string[];
  /** The address at which it serves a file, for links that are written as addresses. */
  addressOf?(path: string): Promise<string | undefined>;
  /** Code sets how it makes anchors, and docvouch runs none. */
  hasOwnSlugs?: boolean;
}

/** A generator: the name of its config file, and the site that such a file describes. */
export interface Generator {
  config: RegExp;
  /** `text` is searched, and never run. Nothing if the file turns out to be another tool's. */
  open(source: { snapshot: Snapshot; file: string; text: string }): Site | undefined;
}

import type { Heading, Link } from "../formats/format.ts";

/** A link's target without its query and anchor, and with its escapes undone. */
export interface Target extends Pick<Link, "syntax" | "folder"> {
  path: string;
}

/** Where a target may be. The first of `paths` that exists is it. */
export interface Lookup {
  paths: string[];
  /** That none of them exists proves the link dead: nothing else could serve it. */
  exhaustive: boolean;
  /** A folder will do, as on GitHub. */
  takesFolder?: boolean;
}

/** A heading, with its title as readers see it. */
export interface Titled extends Heading {
  plain: string;
}

/** What shows a doc to its readers, and so decides where its links lead. */
export interface Site {
  /** As messages call it. */
  name: string;
  /** Nothing where the site's rules cannot tell. */
  lookup(target: Target, from: string): Promise<Lookup | undefined>;
  /** Ways in which a link like this one might be written to lead to `path`, the most alike first. They are tried out. */
  spellings(path: string, target: Target, from: string): Promise<string[]>;
  /** The anchors of each heading. Each way of making them keeps its place in the list. */
  anchors(headings: readonly Titled[], file: string): string[][];
  /** Brings two anchors that the site takes for the same into one form. */
  fold?(anchor: string): string;
  /** Its way of making anchors is set by code, which docvouch does not run. */
  hasOwnSlugs?: boolean;
}

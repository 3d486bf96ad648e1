import type { Root } from "mdast";
import type { Splice } from "../base/plan.ts";
import type { Doc } from "../markdown/parse.ts";

declare module "mdast" {
  interface Data {
    /** The directive, admonition or tab that a block stands for, in lower case. */
    directive?: string;
    /** The role of a code span, without its domain: `func` for `:py:func:`. */
    role?: string;
    /** Where the code of a span or a block stands, inside its markup. */
    content?: Range;
  }
}

export interface Range {
  start: number;
  end: number;
}

/** How a link is written, which decides how a site resolves it. */
export type LinkSyntax =
  | "link"
  | "image"
  /** An attribute in raw HTML, which most generators leave to the browser. */
  | "html"
  /** The format's own way to bring in a file, or a template's. */
  | "include"
  /** `--8<--`, of PyMdown's snippets. */
  | "snippet"
  /** `<<<` and `@include` of VitePress, and an import in MDX. */
  | "import"
  /** A page by its name: Sphinx's `:doc:` and `toctree`, Hugo's `ref`, AsciiDoc's `xref`. */
  | "page"
  /** A label that any page of a Sphinx site may define. */
  | "label"
  /** A title or a target of the same doc, by its name. */
  | "name";

export interface Link {
  syntax: LinkSyntax;
  /** The target, exactly as it is written at `start`. */
  text: string;
  start: number;
  /** The words that readers see, where they stand beside the target. */
  label?: Range;
  /** The target is delimited, so it may hold spaces as they are. */
  delimited?: boolean;
  /** The folder that the doc sets for this sort of target, as AsciiDoc's `imagesdir` does. */
  folder?: string;
}

export interface Heading extends Range {
  depth: number;
  /** With its markup, but without an explicit id. */
  title: string;
  /** An id that the author gave it. */
  id?: string;
  /** It stands in a list, a quote or raw HTML, so it starts no section. */
  nested?: boolean;
  html?: boolean;
}

/** What links need to know of a doc. */
export interface Outline {
  headings: Heading[];
  /** The anchors that are not a heading's. */
  ids: string[];
  links: Link[];
  /** A template or a plugin adds to the page, so it may have more anchors than these. */
  generated: boolean;
}

/** A markup language. Every one gives an mdast tree with offsets, so that rules need not know the syntax. */
export interface Format {
  name: "Markdown" | "reStructuredText" | "AsciiDoc";
  parse(text: string): Root;
  /** Quick enough to run on every doc. */
  outline(text: string): Outline;
  /** A heading's title as readers see it. */
  plain(title: string): string;
  /** How deep its blocks nest, and its paragraphs, both found without parsing. */
  measure(text: string): { nesting: number; paragraphs: string[] };
  /** The further splices that keep tables and underlines in shape when these are made. */
  realign(doc: Doc, splices: readonly Splice[]): Splice[];
}

import type { Splice } from "../../base/plan.ts";
import type { Syntax } from "../syntax/tree.ts";

export interface Parameter {
  name: string;
  type?: string;
  /** The marks before a variadic parameter's name, as Python's docstrings repeat them. */
  stars?: string;
}

export interface Result {
  verb: "returns" | "yields";
  type?: string;
  /** Callers read it as a value, which the summary alone describes. */
  isProperty?: boolean;
}

/** A way to fail. */
export interface Failure {
  /** An exception's type. Go and Rust have `panic` and `error`. */
  type: string;
  /** The conditions of the function's opening guards, as code. */
  guards: string[];
}

/** The white space that a docstring replaces, and that which goes around it. */
export interface Place extends Pick<Splice, "start" | "end"> {
  indent: string;
  before: string;
  after: string;
}

export interface Comment {
  start: number;
  /** As written, with its marks. */
  text: string;
}

/** What the parser knows of a declaration: everything in its docstring but the prose. */
export interface Frame {
  kind: "function" | "type";
  name: string;
  /** The line of its name. */
  line: number;
  /** Its source, from the first comment, decorator or attribute above it. */
  source: { line: number; text: string };
  parameters: Parameter[];
  /** The names that its docstring may list as parameters. Absent where the signature does not name them all. */
  accepts?: string[];
  result?: Result;
  failures: Failure[];
  comment?: Comment;
  /** Absent where no docstring belongs, as on an override or a setter. */
  place?: Place;
}

/** Plain text in which code stands in backticks. */
type Prose = string;

/** A frame's filled slots. A slot without prose is absent. */
export interface Docstring {
  frame: Frame;
  /** What follows the name in a sentence about it: "reads the file." or "is a pool of workers." */
  summary: Prose;
  /** Each a noun phrase. */
  parameters: (Parameter & { text: Prose })[];
  result?: Result & { text: Prose };
  /** Each what follows "if". */
  failures: { type: string; text: Prose }[];
}

/** A way of writing docstrings, set to the habits of one file. */
export interface Style {
  /** Whether a function's summary reads "Return the size" rather than "Returns the size". */
  imperative?: boolean;
  /** `all` where linters refuse a list that lacks a parameter. */
  parameters: "all" | "any" | "none";
  result: boolean;
  /** The lines of the comment, with its marks and without its indentation. */
  render(docstring: Docstring, width: number): string[];
}

/** A parameter's name in a comment. */
export interface Listed {
  name: string;
  offset: number;
}

/** How the files of one grammar are documented. */
export interface DocLanguage {
  grammar: string;
  frames(root: Syntax): Frame[];
  /** The parameters that a doc comment lists. */
  listed(comment: string): Listed[];
  /** `own` holds the file's doc comments, and `others` those of the repository's files in the same language. */
  style(own: readonly string[], others: readonly string[]): Style;
}

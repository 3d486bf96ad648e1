/** A place in the repository. `file` is relative to its root, with forward slashes; `line` starts at 1. */
export interface Location {
  file: string;
  line: number;
}

export type FindingKind =
  | "symbol"
  | "flag"
  | "option"
  | "env"
  | "path"
  | "script"
  | "default"
  | "version"
  | "link"
  | "route"
  | "signature"
  | "snippet"
  | "value"
  | "behaviour"
  | "wording"
  | "undocumented";

export interface Evidence extends Location {
  /** Set when the place is in an earlier commit, as it is for something that was removed. */
  commit?: string;
}

/** A line of the docs that the code contradicts. This is the shape that `--json` prints. */
export interface Finding extends Location {
  kind: FindingKind;
  /** The exact stale text on that line. */
  text: string;
  /** Present only when the fix is sure. */
  replacement?: string;
  message: string;
  evidence?: Evidence;
  /** The name of the rule that found it. */
  rule?: string;
  /** The commit that made the line stale. Absent for a check against a base, and for uncommitted changes. */
  commit?: string;
}

/** A line that is likely stale. It never fails a check or edits a file. Its evidence is the code that changed. */
export type Hint = Omit<Finding, "replacement">;

/** Replaces a range of a file's decoded text, in which every line ends in a bare newline. */
export interface Splice {
  start: number;
  end: number;
  text: string;
}

export interface Edit extends Splice {
  file: string;
  /** What changes and why, as one plain-text sentence. */
  summary: string;
  /** Whether a model wrote any of the text, which reviewers are told. */
  author: "facts" | "model";
  evidence: Evidence[];
  /** Each piece that a model wrote, with what it rests on. */
  citations?: { text: string; evidence: Location[] }[];
  /** Changes of white space that keep a table or an underline in shape around it. */
  padding?: Splice[];
  /** The finding that this edit fixes, if any. */
  fixes?: Finding;
}

export type SkipReason =
  | "too-large"
  | "unreadable"
  | "missing-history"
  | "unsupported"
  | "no-evidence"
  | "hand-written"
  | "no-model"
  | "rejected"
  | "out-of-time"
  | "invalid";

/** Something that a job left undone, kept apart from "checked and true". */
export interface Skip {
  /** A file, a section or a symbol. */
  subject: string;
  reason: SkipReason;
  message: string;
}

export interface FileChange {
  file: string;
  /** Absent for a new file. */
  before?: Buffer;
  after: Buffer;
}

/** What a job found and would write. The terminal, the PR, the review and the check run are renderings of it. */
export interface Plan {
  findings: Finding[];
  /** The likeliest first. Absent from a job that does not look for stale lines. */
  hints?: Hint[];
  edits: Edit[];
  /** The edits, applied to each file's own bytes. */
  files: FileChange[];
  skips: Skip[];
}

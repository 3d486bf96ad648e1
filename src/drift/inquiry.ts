import type { Evidence, FindingKind, Splice } from "../base/plan.ts";
import type { Present } from "./code/present.ts";
import type { Mention, Page } from "./docs/page.ts";
import type { Step, Timeline } from "./past/timeline.ts";

/** What every kind of drift is given. */
export interface Inquiry {
  /** The docs that describe the project as it is. */
  pages: readonly Page[];
  /** Every name in those docs, by its exact text. */
  names: ReadonlyMap<string, readonly Mention[]>;
  now: Present;
  timeline: Timeline;
  /** What the project is called: its programs, its packages and its repository, in lower case. */
  ownNames(): Promise<ReadonlySet<string>>;
}

/** What became of something that the docs mention. */
export interface Verdict {
  kind: FindingKind;
  /** The change that made the docs wrong. */
  step: Step;
  /** The changes that renamed it again. */
  later?: Step[];
  message: string;
  evidence: Evidence;
  /** Only when it is sure. */
  replacement?: string;
}

export interface Stale extends Mention, Verdict {
  /** For `undocumented`: the name that the list lacks, and its row. The mention is the entry beside it. */
  missing?: string;
  insertion?: Splice;
}

/** A stale statement without the changes behind it, which are needed only to find it. */
export type Statement = Omit<Stale, "step" | "later">;

export type DriftKind = (inquiry: Inquiry) => Promise<Stale[]>;

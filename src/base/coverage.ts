import type { Location } from "./plan.ts";
import { plural } from "./text.ts";

export type LeftOutReason =
  /** A changelog, a migration guide, a post or a versioned doc. */
  | "record-of-the-past"
  | "test-data"
  /** `docs` in the config does not match it, or `ignore` does. */
  | "config"
  /** It has the comment `docvouch:ignore-file`. */
  | "silenced"
  | "vendored-or-generated"
  | "unsupported-format"
  | "symlink"
  | "too-large"
  | "unreadable";

export interface LeftOutDoc {
  file: string;
  reason: LeftOutReason;
  message: string;
}

/** A mention that looked wrong, and that a rule for staying quiet let pass. */
export interface PassedOver extends Location {
  text: string;
  rule: string;
  reason: string;
}

/** What a check read and what it did not, so that "not checked" never looks like "true". */
export interface Coverage {
  checked: { file: string; claims: number }[];
  leftOut: LeftOutDoc[];
  /** The sum of the claims in `checked`. */
  claims: number;
  passedOver: PassedOver[];
  /** Set where the history is longer: how many commits the rules that read whole changes went back. */
  recentCommits?: number;
}

/** How much was read, in one line. */
export function coverageLine({ checked, claims, leftOut }: Coverage): string {
  const others = `left out ${plural(leftOut.length, "doc")}`;
  return checked.length === 0
    ? `No doc was checked; ${others}.`
    : `Checked ${plural(checked.length, "doc")} and ${plural(claims, "claim")}; ${others}.`;
}

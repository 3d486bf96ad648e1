import type { Coverage } from "../base/coverage.ts";
import type { Edit, Finding, Location, Skip } from "../base/plan.ts";
import type { Statement } from "../drift/inquiry.ts";

/** Something in a doc that is wrong now, whenever it came to be. */
export type Fault = Statement;

/** A public name that no doc has, at the place where the code declares it. */
export interface Unmentioned extends Location {
  kind: "command" | "flag" | "env" | "option";
  /** As users type it. A command has its program's name before it. */
  name: string;
  /** The command or the config type that it belongs to. */
  owner?: string;
}

/** What is wrong with the docs as they stand, whatever the history. */
export interface AuditReport {
  findings: Finding[];
  /** The fixes that are sure. */
  edits: Edit[];
  /** These never fail a check. */
  unmentioned: Unmentioned[];
  skips: Skip[];
  coverage: Coverage;
}

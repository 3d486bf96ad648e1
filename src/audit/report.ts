import type { Coverage } from "../base/coverage.ts";
import type { Finding, Location, Skip } from "../base/plan.ts";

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
  /** These never fail a check. */
  unmentioned: Unmentioned[];
  skips: Skip[];
  coverage: Coverage;
}

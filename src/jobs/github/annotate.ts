import { notice, warning } from "@actions/core";
import type { Finding } from "../../base/plan.ts";
import { annotationsOf } from "./annotations.ts";

/** Prints findings as workflow commands. A runner shows ten of each level on the files, and the rest in the log. */
export function annotate(findings: readonly Finding[]): void {
  for (const { level, message, file, line, title } of annotationsOf(findings)) {
    (level === "warning" ? warning : notice)(message, { file, startLine: line, title });
  }
}

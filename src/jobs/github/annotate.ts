import type { Finding } from "../../base/plan.ts";
import { annotationsOf } from "./annotations.ts";

/** Prints findings as workflow commands. A runner shows ten of each level on the files, and the rest in the log. */
export async function annotate(findings: readonly Finding[]): Promise<void> {
  const { notice, warning } = await import("@actions/core");
  for (const { level, message, file, line, title } of annotationsOf(findings)) {
    (level === "warning" ? warning : notice)(message, { file, startLine: line, title });
  }
}

import type { Finding } from "../../base/plan.ts";
import { redact } from "../../base/secrets.ts";

export interface Annotation {
  file: string;
  line: number;
  level: "warning" | "notice";
  title: string;
  message: string;
}

const MAX_MESSAGE_LENGTH = 4000;

/** Worst first, since GitHub shows only the first few. */
export function annotationsOf(findings: readonly Finding[]): Annotation[] {
  const annotations = findings.map(({ file, line, kind, message, evidence }): Annotation => {
    const isStale = kind !== "undocumented";
    const commit = evidence?.commit ? ` at ${evidence.commit.slice(0, 7)}` : "";
    const see = evidence ? ` See ${evidence.file}:${evidence.line}${commit}.` : "";
    return {
      file,
      line,
      level: isStale ? "warning" : "notice",
      title: isStale ? `Stale ${kind}` : "Undocumented",
      message: redact(message + see).slice(0, MAX_MESSAGE_LENGTH),
    };
  });
  return annotations.sort((a, b) => Number(a.level === "notice") - Number(b.level === "notice"));
}

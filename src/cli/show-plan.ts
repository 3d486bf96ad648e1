import { createTwoFilesPatch } from "diff";
import type { Edit, FileChange, Finding, Plan } from "../base/plan.ts";
import type { Reporter } from "../base/reporter.ts";
import { decode } from "../repo/encoding.ts";
import { print, printable, styled } from "./terminal.ts";

export function showFindings(findings: readonly Finding[]): void {
  for (const { file, line, kind, text, replacement, message, evidence } of findings) {
    print(`${styled("bold", printable(`${file}:${line}`))}  ${styled("yellow", kind)}  ${printable(message)}`);
    if (replacement !== undefined) print(printable(`  fix: ${text} -> ${replacement}`));
    const commit = evidence?.commit ? ` at ${evidence.commit.slice(0, 7)}` : "";
    if (evidence) print(styled("dim", printable(`  see: ${evidence.file}:${evidence.line}${commit}`)));
  }
}

export function showDiff(files: readonly FileChange[]): void {
  for (const { file, before, after } of files) {
    const [oldText = "", newText = ""] = [before && decode(before), decode(after)];
    const patch = createTwoFilesPatch(before ? `a/${file}` : "/dev/null", `b/${file}`, oldText, newText, "", "", {
      context: 3,
    });
    for (const line of printable(patch).replace(/\n$/, "").split("\n").slice(1)) {
      print(line.startsWith("+") ? styled("green", line) : line.startsWith("-") ? styled("red", line) : line);
    }
  }
}

export function showSkips({ skips }: Pick<Plan, "skips">, reporter: Reporter): void {
  for (const { message } of skips) reporter.notice(message);
}

export function showEdits(edits: readonly Edit[]): void {
  for (const { file, fixes, summary, author } of edits) {
    const place = styled("bold", printable(fixes ? `${file}:${fixes.line}` : file));
    print(`${place}  ${printable(summary)}${author === "model" ? styled("dim", " (with model prose)") : ""}`);
  }
}

/** What `--json` prints for a job that changes files. */
export function planAsJson({ findings, hints = [], edits, files, skips }: Plan): object {
  return {
    findings,
    hints,
    files: files.map(({ file }) => file),
    edits: edits.map(({ file, summary, author, evidence, citations }) => ({
      file,
      summary,
      author,
      evidence,
      citations,
    })),
    skips,
  };
}

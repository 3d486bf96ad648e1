import { type Diagnostic, DiagnosticSeverity, type Position, Range, type TextEdit } from "vscode-languageserver";
import { groupBy } from "../base/collections.ts";
import type { Finding, Splice } from "../base/plan.ts";
import { Lines } from "../base/text.ts";
import { checkDocs } from "../jobs/drift.ts";
import type { Workspace } from "./workspace.ts";

export interface Problem {
  diagnostic: Diagnostic;
  fix?: { title: string; edits: Record<string, TextEdit[]> };
}

export function textEdit(lines: Lines, { start, end, text }: Splice): TextEdit {
  const positionOf = (offset: number): Position => {
    const line = lines.lineAt(offset);
    return { line: line - 1, character: offset - lines.startOf(line) };
  };
  return { range: { start: positionOf(start), end: positionOf(end) }, newText: text };
}

function diagnosticOf(workspace: Workspace, finding: Finding, range: Range, severity: DiagnosticSeverity): Diagnostic {
  const { message, rule, evidence } = finding;
  const line = (evidence?.line ?? 1) - 1;
  const relatedInformation = evidence && [
    {
      location: { uri: workspace.uriOf(evidence.file), range: Range.create(line, 0, line, 0) },
      message: evidence.commit ? `It was here in commit ${evidence.commit.slice(0, 7)}.` : "The code says this now.",
    },
  ];
  return { range, severity, message, source: "docvouch", code: rule, relatedInformation };
}

/** The findings and hints of every doc, by its path. */
export async function problemsIn(
  workspace: Workspace,
): Promise<{ problems: Map<string, Problem[]>; notices: string[] }> {
  const project = await workspace.project();
  const { findings, hints, skips, places } = await checkDocs(project, undefined, workspace.context);
  const problems = new Map<string, Problem[]>();
  const hinted = new Set<Finding>(hints);
  for (const [file, inFile] of groupBy<Finding, string>([...findings, ...hints], (finding) => finding.file)) {
    const lines = new Lines((await project.snapshot.read(file)) ?? "");
    const problemOf = (finding: Finding): Problem => {
      const start = places.get(finding) ?? lines.startOf(finding.line);
      const edit = textEdit(lines, { start, end: start + finding.text.length, text: finding.replacement ?? "" });
      const diagnostic = diagnosticOf(
        workspace,
        finding,
        edit.range,
        hinted.has(finding) ? DiagnosticSeverity.Hint : DiagnosticSeverity.Warning,
      );
      if (finding.replacement === undefined) return { diagnostic };
      const title = `${finding.text}${finding.replacement}`.includes("\n")
        ? "Update from the source"
        : `Change to ${finding.replacement}`;
      return { diagnostic, fix: { title, edits: { [workspace.uriOf(file)]: [edit] } } };
    };
    problems.set(file, inFile.map(problemOf));
  }
  return { problems, notices: skips.map(({ message }) => message) };
}

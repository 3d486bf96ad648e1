import { spawnSync } from "node:child_process";
import { groupBy } from "../../src/base/collections.ts";
import type { Finding } from "../../src/base/plan.ts";
import { git } from "../support/clones.ts";

export interface Label {
  file: string;
  line: number;
  old: string;
  /** What the maintainers wrote instead, where they replaced the text. */
  new: string | null;
}

/** A commit that changed code. One with no stale lines is an ordinary commit. */
export interface Case {
  repo: string;
  commit: string;
  parent: string;
  stale: Label[];
}

export type Outcome =
  | "missed"
  | "found"
  | "not fixed"
  | "fixed"
  | "wrong fix"
  | "needless fix"
  | "missed fixable"
  | "confirmed later"
  | "unconfirmed";

export interface Judged {
  outcome: Outcome;
  place: string;
}

const LATER_COMMITS = 100;

function show(clone: string, revision: string, file: string): string | undefined {
  const shown = spawnSync("git", ["show", `${revision}:${file}`], { cwd: clone, encoding: "utf8", maxBuffer: 1 << 26 });
  return shown.status === 0 ? shown.stdout : undefined;
}

/** One outcome for each labelled line, and one for each other line that was reported. */
export function judge(item: Case, findings: readonly Finding[], clone: string): Judged[] {
  const placeOf = ({ file, line }: Label | Finding): string => `${file}:${line}`;
  const lineAt = ({ file, line }: Label | Finding): string =>
    show(clone, item.parent, file)?.split("\n")[line - 1] ?? "";
  const reported = groupBy(
    findings.filter(({ kind }) => kind !== "undocumented"),
    placeOf,
  );
  const labelled = item.stale.map((label) => ({
    outcome: outcomeOf(label, reported.get(placeOf(label)) ?? [], lineAt(label)),
    place: `${placeOf(label)} ${label.old}`,
  }));
  for (const label of item.stale) reported.delete(placeOf(label));
  const others = [...reported.values()].map(([finding]): Judged => {
    const outcome = isConfirmedLater(item, finding, { clone, line: lineAt(finding) })
      ? "confirmed later"
      : "unconfirmed";
    return { outcome, place: `${placeOf(finding)} ${finding.text}` };
  });
  return [...labelled, ...others];
}

function outcomeOf(label: Label, findings: readonly Finding[], line: string): Outcome {
  const wanted = label.new;
  if (findings.length === 0) return wanted === null ? "missed" : "missed fixable";
  const fixes = findings.filter(({ replacement }) => replacement !== undefined);
  if (wanted !== null && fixes.some((fix) => line.replace(fix.text, () => fix.replacement ?? "").includes(wanted)))
    return "fixed";
  if (fixes.some(({ text }) => text.includes(label.old) || label.old.includes(text)))
    return wanted === null ? "needless fix" : "wrong fix";
  return wanted === null ? "found" : "not fixed";
}

/** The labels are not exhaustive, so a line also counts as stale if the maintainers soon rewrote it to drop the text. */
function isConfirmedLater(
  item: Case,
  { file, text }: Finding,
  { clone, line }: { clone: string; line: string },
): boolean {
  const later = git(clone, "rev-list", "--reverse", "--topo-order", "--ancestry-path", `${item.commit}..HEAD`).split(
    "\n",
  );
  const count = (doc: string): number => doc.split(text).length;
  const before = show(clone, item.parent, file) ?? "";
  return [item.commit, later.filter(Boolean).slice(0, LATER_COMMITS).at(-1) ?? item.commit]
    .map((revision) => show(clone, revision, file))
    .some((doc) => doc !== undefined && !doc.includes(line) && count(doc) < count(before));
}

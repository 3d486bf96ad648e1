import type { Unmentioned } from "../audit/report.ts";
import { groupBy } from "../base/collections.ts";
import { coverageLine } from "../base/coverage.ts";
import { plural } from "../base/text.ts";
import type { CheckReport } from "../jobs/drift.ts";
import { showFindings } from "./show-plan.ts";
import { print, printable, styled } from "./terminal.ts";

export type Report = Omit<CheckReport, "places"> & { unmentioned?: Unmentioned[] };

const KINDS = { command: "Commands", flag: "Flags", env: "Variables", option: "Keys" };

export function showCheck(
  { findings, hints, coverage, unmentioned = [] }: Report,
  { verbose, audit }: { verbose?: boolean; audit?: boolean },
): void {
  showFindings(findings);
  if (hints.length > 0)
    print(styled("dim", `${findings.length > 0 ? "\n" : ""}These may be stale too. They do not fail the check:`));
  showFindings(hints);
  for (const [kind, names] of groupBy(unmentioned, (each) => each.kind)) {
    print(printable(`${KINDS[kind]} that no doc mentions: ${[...new Set(names.map(({ name }) => name))].join(", ")}`));
  }
  for (const { message } of verbose ? coverage.leftOut : []) print(printable(message));
  for (const { file, line, text, rule, reason } of verbose ? coverage.passedOver : [])
    print(printable(`${file}:${line}  passed over ${text}: ${reason} (${rule})`));

  const fixable = audit ? 0 : findings.filter(({ replacement }) => replacement !== undefined).length;
  const advice = fixable > 0 ? ` docvouch update fixes ${fixable === findings.length ? "all" : fixable} of them.` : "";
  if (findings.length > 0) print(`\n${plural(findings.length, "finding")}.${advice}`);
  else if (coverage.checked.length > 0) print(audit ? "Found nothing wrong." : "Found nothing stale.");
  print(`${coverageLine(coverage)}${coverage.leftOut.length > 0 && !verbose ? " --verbose says why." : ""}`);
  if (coverage.recentCommits)
    print(
      styled(
        "dim",
        `Calls, routes and copied code were checked against the last ${coverage.recentCommits} commits only. --base goes further back.`,
      ),
    );
}

import { deadLinks } from "../audit/links.ts";
import { unknownFlags, unknownMembers, unknownScripts } from "../audit/names.ts";
import type { AuditReport } from "../audit/report.ts";
import { unmentionedIn } from "../audit/unmentioned.ts";
import { Present } from "../drift/code/present.ts";
import { quietRuleFor } from "../drift/docs/quiet.ts";
import { readPages } from "../drift/docs/reading.ts";
import { reported, sureEdit } from "../drift/edits.ts";
import { keptSnippets } from "../drift/snippets.ts";
import type { JobContext } from "./context.ts";
import { inDocOrder, linkResolver, unsilenced } from "./drift.ts";
import type { Project } from "./project.ts";

/** What is wrong with the docs as they stand. It reads no history. */
export async function auditDocs(
  project: Project,
  { cacheFolder }: Pick<JobContext, "cacheFolder">,
): Promise<AuditReport> {
  const { snapshot, config } = project;
  const { pages, skips, coverage } = await readPages(snapshot, config);
  const facts = await project.facts();
  const subject = { pages, facts, now: new Present(snapshot, cacheFolder) };
  const faults = [
    ...(await deadLinks(pages, linkResolver(project, pages))),
    ...(await unknownFlags(subject)),
    ...(await unknownScripts(subject)),
    ...(await unknownMembers(subject)),
  ].filter((fault) => {
    const quiet = quietRuleFor(fault);
    if (quiet)
      coverage.passedOver.push({
        file: fault.page.file,
        line: fault.page.lines.lineAt(fault.start),
        text: fault.text,
        rule: quiet.name,
        reason: quiet.reason,
      });
    return !quiet;
  });
  const found = unsilenced([...faults, ...(await keptSnippets(pages, snapshot)).found], project, coverage).map(
    reported,
  );
  return {
    findings: inDocOrder(found.map(({ finding }) => finding)),
    edits: found.flatMap((one) => sureEdit(one) ?? []),
    unmentioned: unmentionedIn(facts, pages),
    skips: [...skips, ...facts.skips, ...snapshot.skips],
    coverage,
  };
}

import { groupBy } from "../base/collections.ts";
import type { Plan, Skip } from "../base/plan.ts";
import { holdsSecret } from "../base/secrets.ts";
import { listed } from "../base/text.ts";
import { misplacedConfig } from "../config/load.ts";
import { Page } from "../drift/docs/page.ts";
import { describesThePresent } from "../drift/docs/quiet.ts";
import { silencedByConfig, silencedRanges } from "../drift/docs/silence.ts";
import { linksFollowing, reported, sureEdit } from "../drift/edits.ts";
import type { Statement } from "../drift/inquiry.ts";
import { remembering } from "../drift/remembered.ts";
import { rewriteSentences } from "../drift/rewrite.ts";
import { staleInHistory, staleSince } from "../drift/survey.ts";
import { limitExceeded } from "../formats/index.ts";
import type { Snapshot } from "../repo/snapshot.ts";
import type { JobContext } from "./context.ts";
import type { Project } from "./project.ts";

interface Survey {
  handWritten: Statement[];
  /** In managed sections that nobody has edited, which `update` writes afresh. */
  managed: Statement[];
  pages: Page[];
  skips: Skip[];
}

/**
 * Finds stale statements, with the edits that fix them. With `base`, a statement is stale if it was true there;
 * without, if it was true when its line was written. The writer, where it is enabled, rewrites what has no sure fix.
 */
export async function proposeDriftFixes(
  project: Project,
  base: Snapshot | undefined,
  context: JobContext,
): Promise<Omit<Plan, "files">> {
  const { handWritten, pages, skips } = await survey(project, base, context);
  const found = handWritten.map(reported);
  const fixes = found.flatMap((one) => sureEdit(one) ?? []);
  const edits = [...fixes, ...linksFollowing(fixes, pages)];
  const { writer, cacheFolder } = context;
  const write = remembering(writer, cacheFolder);
  const rewrites = await rewriteSentences(writer.enabled ? found : [], { write, taken: edits });
  return {
    findings: found.map(({ finding }) => finding),
    hints: [],
    edits: [...edits, ...rewrites.edits],
    skips: [...skips, ...rewrites.skips],
  };
}

/** The same findings without edits, and also those in managed sections. */
export async function checkDocs(
  project: Project,
  base: Snapshot | undefined,
  context: JobContext,
): Promise<Required<Pick<Plan, "findings" | "hints" | "skips">>> {
  const { handWritten, managed, skips } = await survey(project, base, context);
  const outdated = managed.map((stale) => ({
    ...stale,
    replacement: undefined,
    message: `${stale.message} To rewrite this section, run docvouch update`,
  }));
  const findings = [...handWritten, ...outdated].map((stale) => reported(stale).finding);
  findings.sort((a, b) => (a.file === b.file ? a.line - b.line : a.file < b.file ? -1 : 1));
  return { findings, hints: [], skips: [...skips, ...project.snapshot.skips, ...(base?.skips ?? [])] };
}

/** Fails as `update` would on a broken marker. */
export async function assertMarkersSound({ docs }: Project): Promise<void> {
  for (const file of await docs.withMarkers()) await docs.sectionsIn(file);
}

async function survey(project: Project, base: Snapshot | undefined, { cacheFolder }: JobContext): Promise<Survey> {
  const { snapshot, config, docs } = project;
  const { pages, skips } = await readPages(project);
  const result: Survey = { handWritten: [], managed: [], pages, skips };
  if (pages.length === 0) return result;
  const subject = { snapshot, pages, config, cacheFolder };
  const { found, skips: unchecked } = await (base ? staleSince(base, subject) : staleInHistory(subject));
  skips.push(...unchecked);

  const isSilenced = silencedByConfig(config.silence);
  for (const [page, here] of groupBy(found, (stale) => stale.page)) {
    const managed = (await docs.sectionsIn(page.file)).filter(({ edited }) => !edited);
    const silenced = silencedRanges(page);
    for (const stale of here) {
      const holds = ({ start, end }: { start: number; end: number }): boolean =>
        start <= stale.start && stale.start < end;
      if (silenced.some(holds) || isSilenced(stale.missing ?? stale.text) || holdsSecret(stale.message)) continue;
      result[managed.some(holds) ? "managed" : "handWritten"].push(stale);
    }
  }
  return result;
}

async function readPages({ snapshot, docs, config }: Project): Promise<{ pages: Page[]; skips: Skip[] }> {
  const pages: Page[] = [];
  const skips: Skip[] = [];
  if (config.docs?.length && docs.files.length === 0) {
    const message = `No Markdown file matches "docs" in the config: ${listed(config.docs)}.`;
    skips.push({ subject: "docs", reason: "no-evidence", message });
  }
  const misplaced = misplacedConfig(snapshot);
  if (misplaced) skips.push(misplaced);
  for (const file of docs.files.filter(describesThePresent)) {
    const text = (await snapshot.read(file)) ?? "";
    const skip = limitExceeded(file, text);
    if (skip) skips.push(skip);
    else pages.push(new Page(file, text));
  }
  return { pages, skips };
}

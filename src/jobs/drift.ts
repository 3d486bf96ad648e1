import { groupBy, lazy } from "../base/collections.ts";
import type { Coverage } from "../base/coverage.ts";
import type { Edit, Finding, Plan } from "../base/plan.ts";
import { holdsSecret } from "../base/secrets.ts";
import type { Page } from "../drift/docs/page.ts";
import { type Reading, readPages } from "../drift/docs/reading.ts";
import { silencedByConfig, silencedRanges } from "../drift/docs/silence.ts";
import { linksFollowing, realigning, reported, sureEdit } from "../drift/edits.ts";
import type { Statement } from "../drift/inquiry.ts";
import { ownNamesOf, ownRepositoryTest } from "../drift/own-names.ts";
import { rewriteSentences } from "../drift/rewrite.ts";
import { keptSnippets } from "../drift/snippets.ts";
import { staleInHistory, staleSince } from "../drift/survey.ts";
import { ProseMemory } from "../model/memory.ts";
import type { ProseRequest, ProseResult } from "../model/writer.ts";
import type { Snapshot } from "../repo/snapshot.ts";
import { LinkResolver } from "../sites/resolver.ts";
import type { JobContext } from "./context.ts";
import type { Project } from "./project.ts";

interface Survey extends Reading {
  handWritten: Statement[];
  /** In managed sections that nobody has edited, which `update` writes afresh. */
  managed: Statement[];
  hints: Statement[];
}

export interface CheckReport extends Required<Pick<Plan, "findings" | "hints" | "skips">> {
  coverage: Coverage;
  /** Where the text of each finding and hint starts in its doc. */
  places: Map<Finding, number>;
}

export function linkResolver({ snapshot, facts }: Project, pages: readonly Page[]): LinkResolver {
  return new LinkResolver(
    snapshot,
    ownRepositoryTest(
      snapshot,
      facts,
      lazy(() => ownNamesOf(snapshot, pages)),
    ),
  );
}

/** The first edit of each page carries the padding for all of them. */
function withPadding(edits: readonly Edit[], pages: readonly Page[]): Edit[] {
  const byFile = groupBy(edits, ({ file }) => file);
  return pages.flatMap((page) => {
    const [first, ...rest] = byFile.get(page.file) ?? [];
    const padding = first ? realigning([first, ...rest], page) : [];
    return first ? [padding.length > 0 ? { ...first, padding } : first, ...rest] : [];
  });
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
  const { handWritten, hints, pages, skips } = await survey(project, base, context);
  const found = handWritten.map(reported);
  const fixes = found.flatMap((one) => sureEdit(one) ?? []);
  const edits = [...fixes, ...(await linksFollowing(fixes, pages, linkResolver(project, pages)))];
  const memory = new ProseMemory(context.writer, context.cacheFolder, "rewordings");
  const write = async (request: ProseRequest): Promise<ProseResult> =>
    (await memory.write(request.instruction, async () => request)) as ProseResult;
  const rewrites = await rewriteSentences(context.writer.enabled ? found : [], { write, taken: edits });
  return {
    findings: found.map(({ finding }) => finding),
    hints: hints.map((hint) => reported(hint).finding),
    edits: withPadding([...edits, ...rewrites.edits], pages),
    skips: [...skips, ...rewrites.skips],
  };
}

export function inDocOrder(findings: readonly Finding[]): Finding[] {
  return findings.toSorted((a, b) => (a.file === b.file ? a.line - b.line : a.file < b.file ? -1 : 1));
}

/** The same findings without edits, and also those in managed sections. */
export async function checkDocs(
  project: Project,
  base: Snapshot | undefined,
  context: JobContext,
): Promise<CheckReport> {
  const { handWritten, managed, hints, skips, coverage } = await survey(project, base, context);
  const outdated = managed.map((stale) => ({
    ...stale,
    replacement: undefined,
    message: `${stale.message} To rewrite this section, run docvouch update`,
  }));
  const places = new Map<Finding, number>();
  const placed = (stale: Statement): Finding => {
    const { finding } = reported(stale);
    places.set(finding, stale.start);
    return finding;
  };
  const findings = inDocOrder([...handWritten, ...outdated].map(placed));
  return {
    findings,
    hints: hints.map(placed),
    skips: [...skips, ...project.snapshot.skips, ...(base?.skips ?? [])],
    coverage,
    places,
  };
}

/** Fails as `update` would on a broken marker. */
export async function assertMarkersSound({ docs }: Project): Promise<void> {
  for (const file of await docs.withMarkers()) await docs.sectionsIn(file);
}

/** The statements that neither the config nor a comment in their doc silences. */
export function unsilenced<Found extends Pick<Statement, "page" | "start" | "text" | "message" | "missing">>(
  found: readonly Found[],
  { config }: Project,
  coverage: Coverage,
): Found[] {
  const isSilenced = silencedByConfig(config.silence);
  return [...groupBy(found, ({ page }) => page)].flatMap(([page, here]) => {
    const ranges = silencedRanges(page);
    return here.filter(({ start: at, text, missing, message }) => {
      if (holdsSecret(message)) return false;
      if (!ranges.some(({ start, end }) => start <= at && at < end) && !isSilenced(missing ?? text)) return true;
      coverage.passedOver.push({
        file: page.file,
        line: page.lines.lineAt(at),
        text,
        rule: "silenced",
        reason: "the config or a comment silences it",
      });
      return false;
    });
  });
}

async function survey(project: Project, base: Snapshot | undefined, { cacheFolder }: JobContext): Promise<Survey> {
  const { snapshot, config, docs } = project;
  const result: Survey = { ...(await readPages(snapshot, config)), handWritten: [], managed: [], hints: [] };
  const { pages, skips, coverage } = result;
  if (pages.length === 0) return result;

  const subject = { snapshot, pages, config, cacheFolder };
  const {
    found,
    passedOver,
    skips: unchecked,
    recentCommits,
  } = await (base ? staleSince(base, subject) : staleInHistory(subject));
  const snippets = await keptSnippets(pages, snapshot);
  skips.push(...unchecked);
  coverage.passedOver.push(...passedOver);
  coverage.recentCommits = recentCommits;
  const isFree = ({ page, start }: Statement): boolean =>
    !snippets.blocks.some((block) => block.page === page && block.start <= start && start < block.end);
  for (const stale of unsilenced([...found.filter(isFree), ...snippets.found], project, coverage)) {
    const isManaged = (await docs.sectionsIn(stale.page.file)).some(
      ({ edited, start, end }) => !edited && start <= stale.start && stale.start < end,
    );
    if (!stale.isHint) result[isManaged ? "managed" : "handWritten"].push(stale);
    else if (config.hints && !isManaged) result.hints.push({ ...stale, replacement: undefined });
  }
  return result;
}

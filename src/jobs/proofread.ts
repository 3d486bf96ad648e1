import { lazy } from "../base/collections.ts";
import type { Edit, Finding, Plan } from "../base/plan.ts";
import { Lines } from "../base/text.ts";
import { readPages } from "../drift/docs/reading.ts";
import { silencedByConfig, silencedRanges } from "../drift/docs/silence.ts";
import { parseDoc } from "../formats/index.ts";
import { openChecker } from "../proofread/checker.ts";
import { correctionsOf } from "../proofread/corrections.ts";
import { isEnglish, passagesOf } from "../proofread/passages.ts";
import { usageIn } from "../proofread/usage.ts";
import type { Snapshot } from "../repo/snapshot.ts";
import type { JobContext } from "./context.ts";
import type { Project } from "./project.ts";

export interface ProofreadRequest {
  project: Project;
  /** Limits the job to the lines that are new since this snapshot. */
  base?: Snapshot;
  /** Edits that others propose, which no correction may overlap. */
  taken?: readonly Edit[];
}

/** Corrections of spelling and grammar. They are edits and no findings, so they fail no check. */
export async function proofread(
  { project, base, taken = [] }: ProofreadRequest,
  { reporter }: JobContext,
): Promise<Omit<Plan, "files">> {
  const { snapshot, config, docs } = project;
  const { pages, skips } = await readPages(snapshot, config);
  const usage = lazy(() => usageIn(snapshot));
  const isSilenced = silencedByConfig(config.silence);
  const edits: Edit[] = [];
  for (const page of pages) {
    const { file, text, lines } = page;
    const before = (await base?.read(file)) ?? "";
    if (before === text) continue;
    const passages = passagesOf(parseDoc(file, text));
    if (!isEnglish(passages)) {
      skips.push({
        subject: file,
        reason: "unsupported",
        message: `Did not proofread ${file}: it does not read as English prose.`,
      });
      continue;
    }
    const old = new Set(before.split("\n"));
    const isNew = (line: number): boolean => !old.has(lines.text(line));
    const closed = [
      ...silencedRanges(page),
      ...(await docs.sectionsIn(file)),
      ...taken.filter((edit) => edit.file === file),
    ];
    for (const passage of passages) {
      const first = lines.lineAt(passage.start);
      const { count } = new Lines(text.slice(passage.start, passage.start + passage.text.length));
      if (!Array.from({ length: count }, (_, at) => first + at).some(isNew)) continue;
      for (const splice of await correctionsOf(passage, await openChecker(reporter), await usage())) {
        const [line, typed] = [lines.lineAt(splice.start), text.slice(splice.start, splice.end)];
        if (
          !isNew(line) ||
          typed.includes("\n") ||
          isSilenced(typed) ||
          closed.some(({ start, end }) => start < splice.end && splice.start < end)
        )
          continue;
        const message = `"${typed}" should be "${splice.text}".`;
        const fixes: Finding = {
          file,
          line,
          kind: "wording",
          text: typed,
          replacement: splice.text,
          message,
          rule: "proofread",
        };
        edits.push({ ...splice, file, summary: message, author: "facts", evidence: [], fixes });
      }
    }
  }
  return { findings: [], edits, skips };
}
